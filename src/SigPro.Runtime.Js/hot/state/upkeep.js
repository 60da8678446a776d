// Looks after all state at once: after new code has run, when the page has come to rest, and when the user goes on.

import { filled, statesIn } from '../scopes/memory.js';
import { note, on } from '../session.js';
import { isObject } from '../values/kinds.js';
import { partsOf } from '../values/renew.js';
import { endState } from './entries.js';
import { unsettled, written } from './state.js';

/** @typedef {import('./state.js').State} State */

/** @param {State} state */
const holdsUsersNodes = state => {
  const { base, mine } = state.capture();
  return [...partsOf([mine]).difference(partsOf([base]))].some(part => part instanceof Node);
};

/** Takes the old program out of what the user has written, or else resets it. */
export const renewAll = () => {
  for (const state of [...written]) {
    const { journal } = state;
    if (!journal) continue;
    const { hasEditedMaker } = journal;
    const isEdited = hasEditedMaker || journal.hasEditedHandler;
    journal.isSuspect ||= isEdited;
    if (!state.entry) continue;
    if (state.site?.isCache && hasEditedMaker && state.hasUserChanges) {
      state.discard('it holds results of code that has changed');
    } else if (isEdited && holdsUsersNodes(state)) {
      state.discard('it holds a node that the old code drew');
    } else if (state.renew()) {
      // Its merge meets the same obstacle, and says so.
      state.restart();
    }
  }
};

/** The state that the user has written through code that was edited since. */
export const findSuspects = () =>
  [...written].filter(state => {
    const { journal } = state;
    if (!journal || !(journal.isSuspect || journal.hasEditedMaker || journal.hasEditedHandler)) return false;
    return state.hasUserChanges && isObject(state.capture().mine);
  });

// Objects that arrive after the update, as from a fetch, may be held by the user's state too.
let isRenewing = false;
on('successors', () => {
  if (isRenewing) return;
  isRenewing = true;
  queueMicrotask(() => {
    isRenewing = false;
    for (const state of [...written]) if (state.entry) state.renew();
  });
});

/** @type {WeakSet<State>} */
const noted = new WeakSet();

/** Says what the update could not keep, now that nothing more is going to be drawn. */
export const sayLosses = () => {
  for (const state of unsettled) state.sayLoss();
  unsettled.clear();
  for (const state of [...filled].flatMap(memory => memory.all().flatMap(statesIn))) {
    // The state of a module that has not loaded since the last page load is not lost.
    if (noted.has(state) || (state.carried && !state.site?.within) || !state.hasUserChanges) continue;
    noted.add(state);
    note(`Reset ${state.title}: nothing in the new code is known to be the same.`);
  }
};

/**
 * Drops the state that nothing has claimed, so that what the user opens from now on starts fresh, as in production.
 * The state of a call that is not in the code now goes on waiting, since the next save may bring the call back.
 * @param {Set<string>} siteIds Those of the code that runs.
 */
export const forgetLeftovers = siteIds => {
  /** @param {{ key: string }} leftover */
  const isCalled = ({ key }) => (key.match(/\S+(?= )/g) ?? []).every(id => siteIds.has(id));
  const spared = new Set([...filled].flatMap(memory => memory.all()).filter(leftover => !isCalled(leftover)));
  for (const leftover of spared) for (const inner of leftover.memory?.all() ?? []) spared.add(inner);
  for (const memory of filled) {
    for (const leftover of memory.all()) {
      if (spared.has(leftover)) continue;
      memory.remove(leftover);
      if (leftover.state && !leftover.state.entry) endState(leftover.state);
    }
    if (!memory.all().length) filled.delete(memory);
  }
};
