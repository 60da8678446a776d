import { dispose } from '../../reactive/graph.js';
import { equivalent, isObject } from './equivalent.js';

/**
 * What a signal, or a scope that holds signals, leaves behind when an update ends it.
 * @typedef {object} Keepsake
 * @property {string} key The calls that led to it.
 * @property {number[]} order Its place among those of the same key.
 * @property {unknown} [listKey]
 * @property {number} [mapSize]
 * @property {Memory} [memory]
 * @property {import('./keep.js').State} [state]
 */

/**
 * The place of something in a list.
 * @typedef {object} Row
 * @property {unknown} [listKey] Its key, or its item.
 * @property {number} [listSize] In `each`.
 * @property {number} [mapSize] In a `map`, whose items are no keys: while the length stays, an edited item keeps its place.
 */

/** Those that still hold something. @type {Set<Memory>} */
const filled = new Set();

/** @type {(first: Keepsake, second: Keepsake) => number} */
const byOrder = (first, second) => {
  const index = first.order.findIndex((step, at) => step !== second.order[at]);
  return index < 0 ? 0 : first.order[index] - (second.order[index] ?? -1);
};

/** The state that waits for a scope to draw again. It passes from each version of the scope to the next, and so is the scope's identity. */
export class Memory {
  /** @type {Map<string, { waiting: Keepsake[], size: number }> | undefined} */
  #groups;
  /** @type {Keepsake[]} */
  #arrived = [];

  /** @param {Keepsake} keepsake */
  put(keepsake) {
    this.#arrived.push(keepsake);
    filled.add(this);
  }

  /**
   * The next one of that key; in a list, the one of that row.
   * @param {string} key
   * @param {Row} [row]
   */
  take(key, { listKey, listSize, mapSize } = {}) {
    const group = this.#sorted()?.get(key);
    if (!group) return undefined;
    const { waiting } = group;
    let index = waiting.findIndex(keepsake => Object.is(keepsake.listKey, listKey));
    // Objects that are written in the source are made anew when it runs again, and may have been edited.
    if (index < 0 && isObject(listKey))
      index = waiting.findIndex(keepsake => equivalent(keepsake.listKey, listKey, true));
    if (index < 0 && isObject(listKey) && listSize === group.size) index = 0;
    // A call may also have been put into a `map`, or taken out of one.
    const oldSize = waiting[0]?.mapSize;
    if (index < 0 && (mapSize ?? oldSize) !== undefined && (mapSize ?? oldSize) === (oldSize ?? mapSize)) index = 0;
    return index < 0 ? undefined : waiting.splice(index, 1).at(0);
  }

  /** Whether it was still waiting. @param {Keepsake} keepsake */
  remove(keepsake) {
    const waiting = this.#sorted()?.get(keepsake.key)?.waiting ?? [];
    const index = waiting.indexOf(keepsake);
    if (index >= 0) waiting.splice(index, 1);
    return index >= 0;
  }

  all() {
    return [...(this.#sorted()?.values() ?? [])].flatMap(group => group.waiting);
  }

  clear() {
    for (const { state } of this.all()) if (state?.owner && !state.entry) dispose(state.owner);
    this.#groups = undefined;
  }

  // Owners end in no useful order. What arrived last was taken first, so it goes before what has waited longer.
  #sorted() {
    if (!this.#arrived.length) return this.#groups;
    const keepsakes = [
      ...this.#arrived.splice(0).sort(byOrder),
      ...[...(this.#groups?.values() ?? [])].flatMap(group => group.waiting),
    ];
    this.#groups = new Map();
    for (const keepsake of keepsakes) {
      const group = this.#groups.get(keepsake.key) ?? { waiting: [], size: 0 };
      group.size = group.waiting.push(keepsake);
      this.#groups.set(keepsake.key, group);
    }
    return this.#groups;
  }
}

/** Drops the state that nothing has claimed, so that what the user opens from now on starts fresh, as it does in production. */
export const forgetLeftovers = () => {
  for (const memory of filled) memory.clear();
  filled.clear();
};
