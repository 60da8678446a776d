// Brings the page in line with a set of new module versions, or else leaves it as it was.

import { ReloadNeeded } from '../effects/teardown.js';
import { Fault } from '../faults.js';
import { emit, off, on, session } from '../session.js';
import { findSuspects } from '../state/upkeep.js';
import { Attempt, settle } from './attempt.js';
import { findOrphans, loaded } from './graph.js';
import { importsOf } from './module.js';

/** @typedef {import('./module.js').Module} Module */
/** @typedef {import('./attempt.js').Plan} Plan */

/**
 * @param {Plan} plan
 * @returns {Promise<Fault | undefined>} It rejects with a `ReloadNeeded` if the page has to be loaded again.
 */
export const transact = async plan => {
  const previous = [...plan.versions.keys(), ...plan.leaving].flatMap(module =>
    module.status === 'ready' && module.code ? [/** @type {const} */ ([module, module.code])] : [],
  );
  /** @type {Set<import('../scopes/scope.js').Scope>} */
  const ended = new Set();
  const unstarted = loaded.filter(module => module.status === 'pruned' || !module.code);
  let hasOldAnswer = false;
  const noteOldAnswer = () => {
    hasOldAnswer = true;
  };

  on('oldAnswer', noteOldAnswer);
  const fault = await attempt(new Attempt(plan, ended)).finally(() => off('oldAnswer', noteOldAnswer));
  if (!fault) return undefined;

  // The new code may be right, and only fail on a value that the old code made.
  const mayBeData = !(fault.error instanceof ReferenceError || fault.error instanceof SyntaxError);
  const suspects = mayBeData ? findSuspects() : [];
  if (suspects.length || (mayBeData && hasOldAnswer)) {
    emit('retrying');
    session.isCautious = true;
    for (const state of suspects)
      state.discard(`edited code had written it, and the new code threw on it (${fault.error})`);
    const again = await attempt(new Attempt(plan, ended)).finally(() => {
      session.isCautious = false;
    });
    if (!again) return undefined;
    for (const state of suspects) state.discard();
  }

  // The old code draws again, from the state that the update began with.
  for (const module of plan.leaving) if (module.code) module.status = 'ready';
  // New modules go with the versions that wanted them, and give back the state that they have taken.
  const versions = new Map(previous);
  const started = unstarted.filter(module => module.status === 'ready');
  const leaving = findOrphans(started, module => importsOf(versions.get(module) ?? module.code));
  await attempt(new Attempt({ versions, leaving, postponed: [], invalidated: [], isNew: false }, ended));
  prune(leaving);
  emit('retrying');
  return fault;
};

/** @param {Module[]} orphans They have ended, and nothing imports them. */
export const prune = orphans => {
  if (orphans.length) emit('hot:beforePrune', { type: 'prune', paths: orphans.map(module => module.url) });
  for (const module of orphans) {
    const { context } = module;
    Object.assign(module, { status: 'pruned', fault: undefined, context: undefined, isRequested: false });
    try {
      context?.end();
      for (const callback of context?.pruners ?? []) callback(module.data);
    } catch (error) {
      console.error(error);
    }
  }
};

/** @param {Attempt} work */
const attempt = async work => {
  /** @type {unknown[]} */
  const errors = [];
  /** @param {unknown} error */
  const collect = error => void errors.push(error);
  on('thrown', collect);
  await work.run().catch(error => errors.unshift(error));
  await settle();
  off('thrown', collect);
  const reload = errors.find(error => error instanceof ReloadNeeded);
  if (reload) throw reload;
  if (!errors.length) {
    emit('rerun', work.rerun);
    return undefined;
  }
  return errors[0] instanceof Fault ? errors[0] : Fault.thrown(errors[0]);
};
