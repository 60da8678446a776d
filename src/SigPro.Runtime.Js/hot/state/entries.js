// Ties a piece of state to the scope that makes it, and finds it again for the scope's successor.

import { dispose, owner } from '../../reactive/graph.js';
import { itemAt, keyOf, orderOf, whenEnded } from '../scopes/scope.js';
import { session } from '../session.js';
import { State } from './state.js';

/**
 * What lasts across versions. Computed values, resources and contexts keep no journal, and use the rest.
 * @typedef {State & {
 *   latest?: import('../../reactive/graph.js').Source,
 *   owner?: import('../scopes/scope.js').Owner,
 *   fetch?: import('./resources.js').Fetch,
 *   inner?: (next?: () => unknown) => unknown,
 *   slot?: import('./state.js').Slot,
 *   fallback?: unknown,
 * }} Lasting
 */

/** @typedef {import('../scopes/memory.js').Leftover & { name: string, state: Lasting, scope: import('../scopes/scope.js').Scope }} Entry */

/**
 * The state that waits for this place, or a new one. It is the scope's until the current owner ends.
 * @param {import('../scopes/scope.js').Spot} spot
 * @param {string} kind
 * @param {import('../types.js').Site | undefined} site
 * @returns {Lasting}
 */
export const addEntry = (spot, kind, site) => {
  const { scope } = spot;
  const key = keyOf(spot.path) + kind;
  const item = itemAt(spot);
  const waiting = scope.memory.take(() => ({ key, item }))?.state;
  /** @type {Lasting} */
  const state = waiting && !waiting.entry && !waiting.isEnded ? waiting : new State(kind);
  const name = site?.label || site?.callee || kind;
  const entry = { key, item, order: orderOf(spot), name, state, scope };
  state.entry = entry;
  state.title = site ? `${name} (${[site.within, site.file].filter(Boolean).join(', ')})` : name;
  scope.isNeeded = true;
  (scope.entries ??= new Set()).add(entry);
  whenEnded(/** @type {import('../scopes/scope.js').Owner} */ (owner), () => {
    scope.entries?.delete(entry);
    if (state.entry !== entry) return;
    state.entry = undefined;
    if (session.updating) scope.memory.put({ key, item, order: entry.order, state });
    else endState(state);
  });
  return state;
};

/** @param {Lasting} state */
export const endState = state => {
  state.end();
  if (state.owner) dispose(state.owner);
};
