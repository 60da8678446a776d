// Every transformed module ends in a call of `define`. This file also runs in workers, where there is no page and no update.

import { hot } from '../dev/hot.js';
import { asHandler, asWatcher } from './effects/authors.js';
import { undoWithAuthor } from './effects/page.js';
import { loaded } from './modules/graph.js';
import { codeOf, moduleOf } from './modules/module.js';
import { gate, start } from './modules/run.js';
import { placeChild } from './page/placement.js';
import { bound } from './page/view-state.js';
import { defineElement, drawKeyed, enterHost, enterRow } from './scopes/parts.js';
import { inheritSpot, spotOf } from './scopes/scope.js';
import { emit, hasPage } from './session.js';
import { keep, stateOf } from './state/keep.js';
import { refreshers } from './state/state.js';

/** @type {typeof hot} */
const hooks = {
  owner: inheritSpot,
  keep,
  store: (object, refresh) => refreshers.set(object, refresh),
  willRead: object => stateOf(object)?.willRead(),
  willWrite: object => stateOf(object)?.willWrite(),
  handler: asHandler,
  watcher: asWatcher,
  cleanup() {
    const scope = spotOf()?.scope;
    if (scope) scope.unit.hasCleanup = true;
  },
  row: enterRow,
  keyed: drawKeyed,
  child: placeChild,
  root: undoWithAuthor,
  element: (name, component, options) => defineElement(name, component, options, reason => emit('reload', reason)),
  host: enterHost,
  bound: control => bound.add(control),
  routes: routes => emit('routes', routes),
  error: error => emit('thrown', error),
};
if (hasPage) Object.assign(hot, hooks);

/**
 * @param {() => Partial<import('./types.js').Code>} describe
 * @param {string} hash
 */
export const define = (describe, hash) => {
  const code = Object.assign(codeOf(describe), { hash });
  const module = moduleOf(code);
  module.hash = hash;
  if (module.status !== 'new') {
    // An edit that is taken back while it does not work leaves nothing to do.
    const isRunning = module.status === 'ready' && module.code?.hash === hash;
    Object.assign(module, isRunning ? { next: undefined, fault: undefined } : { next: code });
    return undefined;
  }

  loaded.push(module);
  emit('defined', module);
  module.status = 'waiting';
  if (gate.closed) return undefined;
  const rethrow = () => {
    if (!hasPage && module.fault) throw module.fault.error;
  };
  return start(module)?.then(rethrow) ?? rethrow();
};
