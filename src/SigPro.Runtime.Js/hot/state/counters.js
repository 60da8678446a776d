import { addEntry } from './keep.js';
import { spotOf } from './scopes.js';

/**
 * Lets `let nextId = 1` go on from where it was. The items that it has numbered are kept, and must not get twins.
 * Called at the end of a module's run, so that what the top level itself numbers comes out as before.
 * @param {string} name
 * @param {() => number} get
 * @param {(value: number) => void} set
 */
export const keepCounter = (name, get, set) => {
  const spot = spotOf();
  if (!spot) return;
  const state = addEntry(spot, 'counter', `counter ${name}`, name);
  const before = state.handle?.() ?? state.carried?.value;
  if (before > get()) set(before);
  Object.assign(state, { handle: get, carried: undefined });
};
