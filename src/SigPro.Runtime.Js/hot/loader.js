// Every transformed module ends in a call of `define`. This file also runs in workers, where there is no page and no update.

import { hot } from '../dev/hot.js';
import { codeOf, moduleOf } from './modules/module.js';
import { gate, start } from './modules/run.js';
import { endWithUpdate } from './page/mounts.js';
import { placeChild } from './page/placement.js';
import { bound } from './page/view-state.js';
import { emit, hasPage } from './session.js';
import { keep } from './state/keep.js';
import { defineElement, drawKeyed, enterHost, enterRow } from './state/parts.js';
import { isRepeat } from './state/repeats.js';
import { inheritSpot } from './state/scopes.js';

/** @type {typeof hot} */
const hooks = {
  owner: inheritSpot,
  keep,
  isRepeat,
  row: enterRow,
  keyed: drawKeyed,
  child: placeChild,
  root: endWithUpdate,
  element: (name, component, options) => defineElement(name, component, options, reason => emit('reload', reason)),
  host: enterHost,
  bound: control => bound.add(control),
  routes: routes => emit('routes', routes),
  error: error => emit('thrown', error),
};
if (hasPage) Object.assign(hot, hooks);

/** In the order in which the browser came to them. @type {import('./modules/module.js').Module[]} */
export const loaded = [];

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
