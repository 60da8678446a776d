// Brings the page in line with a set of new module versions, or else leaves it as it was.

import { Fault } from '../faults.js';
import { withLatestResults } from '../page/arguments.js';
import { off, on, session } from '../session.js';
import { followMoves } from '../state/moves.js';
import { Acceptance } from './acceptance.js';
import { importsOf } from './module.js';
import { runModule, start } from './run.js';
import { findStale } from './stale.js';

/** @typedef {import('./module.js').Module} Module */
/** @typedef {import('../types.js').Code} Code */

/** The modules of an import cycle can outdate one another for ever. */
const MAX_PASSES = 3;

/** A lazy page under several layouts takes some promise steps for each. Waiting for a task instead would let the browser paint in between. */
const SETTLING_STEPS = 64;

export const settle = async () => {
  for (let step = 0; step < SETTLING_STEPS; step++) await undefined;
};

/**
 * @param {Module[]} order All modules, each after its imports.
 * @param {Map<Module, Code>} versions
 * @param {Module[]} invalidated
 * @returns {Promise<Fault | undefined>}
 */
export const transact = async (order, versions, invalidated) => {
  const previous = new Map([...versions.keys()].map(module => [module, /** @type {Code} */ (module.code)]));
  session.undo = [];
  session.notes = [];
  const fault = await attempt(() => apply(order, versions, invalidated, true).then(settle).then(followMoves));
  if (!fault) return undefined;

  // The old code draws again, from the state that both versions have left.
  const undo = session.undo.reverse();
  await attempt(async () => {
    for (const step of undo) step();
    await apply(
      order,
      new Map([...previous].filter(([module, code]) => module.code !== code || module.prepared)),
      [],
      false,
    );
  });
  session.notes = [];
  return fault;
};

/** @param {() => Promise<void>} work */
const attempt = async work => {
  /** @type {unknown[]} */
  const errors = [];
  /** @param {unknown} error */
  const collect = error => void errors.push(error);
  on('thrown', collect);
  await work().catch(error => errors.unshift(error));
  await settle();
  off('thrown', collect);
  return errors.length ? (errors[0] instanceof Fault ? errors[0] : Fault.thrown(errors[0])) : undefined;
};

/**
 * @param {Module[]} order
 * @param {Map<Module, Code>} versions
 * @param {Module[]} invalidated
 * @param {boolean} isNew False when the old versions are being put back.
 */
const apply = async (order, versions, invalidated, isNew) => {
  const acceptance = new Acceptance([...versions.keys(), ...invalidated]);
  /** @type {Set<Module>} */
  const due = new Set([...versions.keys(), ...acceptance.boundaries]);
  /** @type {Set<Module>} */
  const done = new Set();
  /** @param {{ module: Module }} request */
  const invalidate = ({ module }) => {
    const importers = acceptance.invalidate(module);
    for (const other of [...importers, ...acceptance.boundaries])
      if (other !== module && !done.has(other)) due.add(other);
    module.contents.changedAt = session.clock;
  };
  for (const module of invalidated) invalidate({ module });
  for (const module of invalidated) due.delete(module);
  const isHandled = acceptance.isHandled.bind(acceptance);

  on('invalidated', invalidate);
  try {
    let stale = findStale(isHandled);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      for (const module of order) {
        const isWaiting = isNew && module.status === 'waiting';
        if (!isWaiting && !(module.status === 'ready' && (due.delete(module) || stale.modules.has(module)))) continue;
        const running = isWaiting ? start(module) : runAgain(module, versions.get(module), stale.modules.has(module));
        if (running) await running;
        done.add(module);
        if (!isWaiting && isNew) acceptance.notifySelf(module);
        stale = findStale(isHandled);
      }
      if (!stale.modules.size && ![...due].some(module => module.status === 'ready')) break;
    }
    redraw(stale.instances);
    if (isNew) acceptance.notifyImporters();
  } finally {
    off('invalidated', invalidate);
  }
};

/**
 * @param {Module} module
 * @param {Code | undefined} version
 * @param {boolean} isStale What its top level used has changed, which its mounts may depend on in ways that cannot be seen.
 */
const runAgain = (module, version, isStale) => {
  const code = /** @type {Code} */ (version ?? module.code);
  const run = () => {
    const broken = importsOf(code).find(imported => imported.status === 'failed');
    if (broken) throw broken.fault;
    if (isStale) module.declarations.unmount();
    return runModule(module, code);
  };
  const revived = importsOf(code).map(imported => imported.status === 'pruned' && start(imported));
  const waits = [...revived, ...(module.context?.end() ?? [])].filter(result => result instanceof Promise);
  return waits.length ? Promise.all(waits).then(run) : run();
};

/** @param {import('../state/scopes.js').Scope[]} instances */
const redraw = instances => {
  // All first, since reading a scroll position after a swap makes the browser lay the page out.
  for (const scope of instances) scope.view?.rememberView?.();
  for (const scope of instances) if (!scope.isEnded && scope.view?.isPossible()) scope.view.redraw();
  // A sibling that was given the old nodes as its children would keep them from being collected.
  for (const parent of new Set(instances.map(scope => scope.parent))) {
    for (const sibling of parent?.children ?? [])
      sibling.args &&= /** @type {unknown[]} */ (withLatestResults(sibling.args));
  }
};
