// Where state waits between the end of a scope and the draw of its successor.

import { originals } from '../../reactive/store.js';
import { identityOf } from '../values/identity.js';
import { isObject, latest } from '../values/kinds.js';
import { snapshot } from '../values/snapshot.js';

/**
 * What shows that a new scope or signal is the successor of an old one.
 * @typedef {object} Evidence
 * @property {string} key The calls that led to it.
 * @property {unknown} [item] Its key or item, if it was made for one in a list or loop.
 * @property {string} [signature] The plain values among the arguments of its call.
 */

/**
 * What a piece of state, or a scope that holds some, leaves behind when an update ends it.
 * @typedef {Evidence & {
 *   order: number[],
 *   identity?: string,
 *   memory?: Memory,
 *   state?: import('../state/entries.js').Lasting,
 * }} Leftover
 */

/** Those that still hold something. @type {Set<Memory>} */
export const filled = new Set();

/** @param {unknown} value */
const plainPartsOf = value => {
  if (!isObject(value)) return typeof value === 'symbol' ? undefined : `${value}`;
  if (Object.getPrototypeOf(value) !== Object.prototype) return undefined;
  // Descriptors, since a getter must not run.
  const properties = Object.entries(Object.getOwnPropertyDescriptors(originals.get(value) ?? value));
  return properties.flatMap(([key, part]) => (isObject(part.value) || part.get ? [] : `${key}=${String(part.value)}`));
};

/** @param {unknown[] | undefined} args */
export const signatureOf = args => (args?.length ? JSON.stringify(args.map(plainPartsOf)) : '');

/**
 * The identity of an item holds across versions and page loads, though the item itself is made anew.
 * @param {Evidence & { identity?: string }} evidence
 */
export const itemIdentityOf = evidence => {
  if (evidence.item !== undefined) evidence.identity ??= identityOf(snapshot(evidence.item));
  return evidence.identity;
};

/** @type {(first: Leftover, second: Leftover) => number} */
const byOrder = (first, second) => {
  const index = first.order.findIndex((step, at) => step !== second.order[at]);
  return index < 0 ? 0 : first.order[index] - (second.order[index] ?? -1);
};

/** It passes from each version of a scope to the next, and so is the scope's identity. */
export class Memory {
  /** The scope that has it is not its first. */
  isInherited = false;
  /** What the user did to the scope's elements. @type {import('../page/view-state.js').ElementState[] | undefined} */
  elements;
  /** @type {Map<string, { waiting: Leftover[], size: number }> | undefined} */
  #groups;
  /** @type {Leftover[]} */
  #arrived = [];

  /** @param {Leftover} leftover */
  put(leftover) {
    if (leftover.memory) leftover.memory.isInherited = true;
    this.#arrived.push(leftover);
    filled.add(this);
  }

  /**
   * Gives out what waits for this successor. With no evidence it gives nothing, and the successor starts fresh.
   * @param {() => Evidence} describe
   */
  take(describe) {
    if (!this.#groups && !this.#arrived.length) return undefined;
    const wanted = describe();
    const group = this.#sorted()?.get(wanted.key);
    if (!group) return undefined;
    const { waiting } = group;
    const identity = itemIdentityOf(wanted);

    let index = -1;
    if (identity !== undefined) {
      index = waiting.findIndex(old => Object.is(latest(old.item), wanted.item) || itemIdentityOf(old) === identity);
    }
    // Equal arguments also find a call that was put into a loop, or taken out of one.
    if (index < 0) {
      index = waiting.findIndex(old => {
        const isOld = itemIdentityOf(old) === undefined;
        const isNew = identity === undefined;
        return old.signature === wanted.signature && (wanted.signature ? isOld || isNew : isOld && isNew);
      });
    }
    // A call that was made once is known by its place in the source alone.
    if (index < 0 && identity === undefined && group.size === 1 && waiting.length) {
      index = itemIdentityOf(waiting[0]) === undefined ? 0 : -1;
    }
    return index < 0 ? undefined : waiting.splice(index, 1)[0];
  }

  /** Whether it was still waiting. @param {Leftover} leftover */
  remove(leftover) {
    const waiting = this.#sorted()?.get(leftover.key)?.waiting ?? [];
    const index = waiting.indexOf(leftover);
    if (index >= 0) waiting.splice(index, 1);
    return index >= 0;
  }

  all() {
    return [...(this.#sorted()?.values() ?? [])].flatMap(group => group.waiting);
  }

  // Owners end in no useful order. What arrived last was taken first, so it goes before what has waited longer.
  #sorted() {
    if (!this.#arrived.length) return this.#groups;
    const earlier = [...(this.#groups?.values() ?? [])].flatMap(group => group.waiting);
    const leftovers = [...this.#arrived.splice(0).sort(byOrder), ...earlier];
    this.#groups = new Map();
    for (const leftover of leftovers) {
      const group = this.#groups.get(leftover.key) ?? { waiting: [], size: 0 };
      group.size = group.waiting.push(leftover);
      this.#groups.set(leftover.key, group);
    }
    return this.#groups;
  }
}

/** The top levels of all modules share one, so that state follows its declaration to another file. */
export const topMemory = new Memory();

/**
 * The state in a leftover, and in those inside it.
 * @param {Leftover} leftover
 * @returns {import('../state/entries.js').Lasting[]}
 */
export const statesIn = ({ state, memory }) => (state ? [state] : (memory?.all().flatMap(statesIn) ?? []));
