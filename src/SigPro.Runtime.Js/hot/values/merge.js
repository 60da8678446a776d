// The three-way merge of snapshots: what the old program made, what the new one makes, and what the user made of the old.
//
//   old      { items: [a],    coupon: '' }
//   program  { items: [a, b], coupon: '', note: '' }
//   user     { items: [a, x], coupon: 'SALE' }
//   result   { items: [a, b, x], coupon: 'SALE', note: '' }

import { matchItems, nameOf } from './identity.js';
import { latest, setSuccessor } from './kinds.js';
import { Token } from './renew.js';
import { Copy, equal } from './snapshot.js';

/** The value of a property that is not there. */
const ABSENT = Symbol('absent');

/** @param {Copy} copy @param {string} key */
const entryOf = (copy, key) => (copy.entries.has(key) ? copy.entries.get(key) : ABSENT);

/**
 * Whether two values can be compared part by part.
 * @param {unknown} first
 * @param {unknown} second
 */
const areAlike = (first, second) =>
  first instanceof Copy &&
  second instanceof Copy &&
  first.type === second.type &&
  (nameOf(first) ?? nameOf(second)) === (nameOf(second) ?? nameOf(first));

/**
 * Pairs the objects of two snapshots that stand for each other.
 * @param {unknown} old
 * @param {unknown} fresh
 * @param {Map<object, [Copy, Copy]>} twins By the old object.
 */
const findTwins = (old, fresh, twins = new Map()) => {
  if (!(old instanceof Copy && fresh instanceof Copy) || old.type !== fresh.type || twins.has(old.source)) return twins;
  if (old.isBorrowed || fresh.isBorrowed) return twins;
  if (old.source) twins.set(old.source, [old, fresh]);
  for (const [key, value] of old.entries) findTwins(value, fresh.entries.get(key), twins);
  if (!old.items.some(item => item instanceof Copy)) return twins;
  matchItems(old.items, fresh.items).forEach((match, index) => findTwins(old.items[match], fresh.items[index], twins));
  return twins;
};

/**
 * Records that the objects of a new value take the place of those of an old one.
 * @param {unknown} old
 * @param {unknown} fresh
 * @returns {boolean} Whether any object is new.
 */
export const linkSuccessors = (old, fresh) => {
  const replaced = [...findTwins(old, fresh).values()].filter(
    ([first, second]) => latest(first.source) !== second.source,
  );
  for (const [first, second] of replaced) setSuccessor(latest(first.source), second.source);
  return replaced.length > 0;
};

export class Merge {
  /** Both have changed the same part in different ways. */
  hasConflict = false;
  /** The user had changed an item that the program no longer makes. */
  hasLoss = false;
  /** @type {Map<Copy, Copy>} */
  #results = new Map();
  #twins;
  #programWins;

  /**
   * @param {unknown} old
   * @param {unknown} program
   * @param {unknown} user
   * @param {boolean} [programWins] Who wins a conflict.
   */
  constructor(old, program, user, programWins = false) {
    this.#programWins = programWins;
    this.#twins = findTwins(old, program);
    this.result = this.#merge(old, program, user);
  }

  /**
   * @param {unknown} old
   * @param {unknown} program
   * @param {unknown} user
   * @returns {unknown}
   */
  #merge(old, program, user) {
    if (!(user instanceof Copy)) return this.#choose(old, program, user);
    const isSameObject = old instanceof Copy && !!user.source && old.source === user.source;
    // The user has put an object here that has a life of its own, such as the selected row.
    if (!isSameObject && (user.isBorrowed || this.#twins.has(user.source))) return this.#carry(user);
    if (isSameObject && user.isBorrowed) return program;
    const twin = this.#twins.get(user.source);
    if (twin && twin[1] === program) return this.#carry(user);
    if (twin || !areAlike(old, user) || !(program instanceof Copy) || program.type !== user.type) {
      return this.#choose(old, program, user);
    }
    // The user has replaced the object with a changed copy, which takes the result.
    const target = user.source && Object.isFrozen(user.source) ? new Token() : user.source;
    return this.#results.get(user) ?? this.#mergeParts(/** @type {Copy} */ (old), program, user, target);
  }

  /**
   * Takes one side as a whole.
   * @param {unknown} old
   * @param {unknown} program
   * @param {unknown} user
   */
  #choose(old, program, user) {
    if (equal(old, user)) return program;
    if (equal(old, program, true) || equal(program, user)) return this.#carry(user);
    this.hasConflict = true;
    return this.#programWins ? program : this.#carry(user);
  }

  /**
   * The user's value, with each object of the old program in it replaced by the merged one.
   * @param {unknown} user
   * @returns {unknown}
   */
  #carry(user) {
    if (!(user instanceof Copy) || user.isBorrowed) return user;
    const known = this.#results.get(user);
    if (known) return known;
    const twin = this.#twins.get(user.source);
    if (twin) return this.#mergeParts(twin[0], twin[1], user, twin[1].source);

    const result = user.emptied(user.source);
    this.#results.set(user, result);
    for (const [key, value] of user.entries) result.entries.set(key, this.#carry(value));
    result.items = user.items.map(item => this.#carry(item));
    return result;
  }

  /**
   * @param {Copy} old
   * @param {Copy} program
   * @param {Copy} user
   * @param {unknown} target The object that takes the result.
   */
  #mergeParts(old, program, user, target) {
    const result = (target === program.source ? program : user).emptied(target);
    this.#results.set(user, result);
    for (const key of new Set([...program.entries.keys(), ...user.entries.keys()])) {
      const value = this.#merge(entryOf(old, key), entryOf(program, key), entryOf(user, key));
      if (value !== ABSENT) result.entries.set(key, value);
    }
    result.items = this.#mergeItems(old.items, program.items, user.items);
    return result;
  }

  /**
   * An item stays unless one side has removed it. The order is the user's if the user has sorted, else the program's.
   * @param {unknown[]} old
   * @param {unknown[]} program
   * @param {unknown[]} user
   */
  #mergeItems(old, program, user) {
    if (!old.length && !program.length) return user.map(item => this.#carry(item));
    const programMatches = matchItems(old, program);
    const userMatches = matchItems(old, user);
    const inProgram = new Map(programMatches.map((match, index) => [match, program[index]]));

    /** The items that stay, by their old index. @type {Map<number, unknown>} */
    const staying = new Map();
    userMatches.forEach((match, index) => {
      if (match < 0) return;
      if (inProgram.has(match)) staying.set(match, this.#merge(old[match], inProgram.get(match), user[index]));
      else this.hasLoss ||= !equal(old[match], user[index]);
    });

    const userOrder = [...staying.keys()];
    const isSorted = userOrder.some((match, index) => match < userOrder[index - 1]);
    const order = isSorted ? userOrder : programMatches.filter(match => staying.has(match));
    const byProgram = additions(program, programMatches, staying, item => item);
    const byUser = additions(user, userMatches, staying, item => this.#carry(item));
    // What the user put first or last stays first or last.
    const result = order.length ? (byUser.get(START) ?? []) : [];
    const extend = (/** @type {unknown[]} */ items = []) => items.forEach(item => result.push(item));
    extend(byProgram.get(START));
    for (const match of order) {
      result.push(staying.get(match));
      extend(byProgram.get(match));
      if (match !== userOrder.at(-1)) extend(byUser.get(match));
    }
    extend(byUser.get(userOrder.at(-1) ?? START));
    return result;
  }
}

const START = -1;

/**
 * The items that one side has added, by the old index of the staying item that they follow.
 * @param {unknown[]} items
 * @param {number[]} matches
 * @param {Map<number, unknown>} staying
 * @param {(item: unknown) => unknown} take
 */
const additions = (items, matches, staying, take) => {
  /** @type {Map<number, unknown[]>} */
  const added = new Map();
  let after = START;
  matches.forEach((match, index) => {
    if (staying.has(match)) after = match;
    if (match >= 0) return;
    if (!added.has(after)) added.set(after, []);
    added.get(after)?.push(take(items[index]));
  });
  return added;
};
