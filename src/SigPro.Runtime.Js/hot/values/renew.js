// Brings what the user made up to date with the code: a kept value must not hold on to the old program.

import { signal } from '../../reactive/signal.js';
import { hasPage, session } from '../session.js';
import { isOutdated, tagOf } from './closures.js';
import { holders, isObject, latest, layoutOf, privatesOf, prototypes, setSuccessor, signals, types } from './kinds.js';
import { Copy, isInstance } from './snapshot.js';

/** Stands for a value that could not be taken across a page load. */
export class Lost {
  /** @param {string} description */
  constructor(description) {
    this.description = description;
  }
}

/** Stands for an object that has yet to be made, such as one from before a page load. */
export class Token {}

/** The objects that were made for tokens. @type {WeakSet<object>} */
const recreated = new WeakSet();

/** @type {Record<string, () => object>} */
const CREATORS = {
  Object: () => ({}),
  Array: () => [],
  Set: () => new Set(),
  Map: () => new Map(),
  Date: () => new Date(),
  Signal: () => {
    const handle = signal(undefined);
    signals.set(handle, undefined);
    return handle;
  },
};

/**
 * All objects and functions in some snapshots.
 * @param {unknown[]} snapshots
 */
export const partsOf = snapshots => {
  const parts = new Set(snapshots.filter(isObject));
  for (const part of parts) {
    if (!(part instanceof Copy)) continue;
    for (const inner of [part.source, ...part.entries.values(), ...part.items, ...(part.accessors ?? [])]) {
      if (isObject(inner)) parts.add(inner);
    }
  }
  return parts;
};

export class Renewal {
  /** Why the value cannot be kept, if it cannot. @type {string | undefined} */
  obstacle;
  /** The value, or the class of an instance in it, is another now. */
  isChanged = false;
  /** @type {Map<Copy, Copy>} */
  #results = new Map();
  #programParts;

  /**
   * @param {unknown} value A snapshot.
   * @param {unknown[]} programValues Snapshots of what the program that runs now has made, which is up to date.
   */
  constructor(value, programValues) {
    this.#programParts = partsOf(programValues);
    this.result = this.#visit(value);
  }

  /** Puts the result in a new object, since a signal tells its readers only of another value. */
  detach() {
    const { result } = this;
    if (result instanceof Copy && !result.isBorrowed && Object.hasOwn(CREATORS, result.type)) {
      result.source = CREATORS[result.type]();
    }
  }

  /**
   * @param {unknown} value
   * @returns {unknown}
   */
  #visit(value) {
    if (!(value instanceof Copy))
      return isObject(value) && !this.#programParts.has(value) ? this.#visitOpaque(value) : value;
    const known = this.#results.get(value);
    if (known) return known;

    const result = value.emptied(this.#programParts.has(value.source) ? value.source : latest(value.source));
    this.#results.set(value, result);
    this.isChanged ||= result.source !== value.source;
    // What has a successor, or belongs to other state, is kept up to date there.
    const isReplaced = result.source !== value.source && !recreated.has(result.source);
    result.isBorrowed = isReplaced || (value.isBorrowed && holders.has(result.source));
    if (result.isBorrowed) return result;

    if (result.source instanceof Token) this.#create(result);
    else if (isInstance(result) && !this.#programParts.has(result.source)) this.#renewClass(result);
    for (const accessor of value.accessors ?? []) this.#visit(accessor);
    for (const [key, part] of value.entries) result.entries.set(key, this.#visit(part));
    result.items = value.items.map(item => this.#visit(item));
    return result;
  }

  /** @param {object} value */
  #visitOpaque(value) {
    if (latest(value) !== value) {
      this.isChanged = true;
      return latest(value);
    }
    if (value instanceof Lost) this.obstacle ??= `it held ${value.description}, which cannot outlast a page load`;
    else if (typeof value === 'function' && isOutdated(tagOf(value)))
      this.obstacle ??= 'it held a function of the old code';
    else if (holdsOldNode(value)) this.obstacle ??= 'it held a node that the old code drew';
    return value;
  }

  /** @param {Copy} copy */
  #create(copy) {
    const prototype = this.#prototypeFor(copy);
    const object = isInstance(copy) ? Object.create(prototype ?? null) : CREATORS[copy.type]();
    if (!this.obstacle) setSuccessor(copy.source, object);
    recreated.add(object);
    copy.source = object;
  }

  /** @param {Copy} copy */
  #renewClass(copy) {
    const old = Object.getPrototypeOf(copy.source);
    const newest = prototypes.get(copy.type) ?? old;
    // A function may make its class anew on each call, and only an update replaces one.
    const madeIn = types.get(newest)?.madeIn;
    if (newest === old || (madeIn !== undefined && (!madeIn || madeIn !== session.updateStart))) return;
    const prototype = this.#prototypeFor(copy);
    if (!prototype || this.obstacle) return;
    Object.setPrototypeOf(copy.source, prototype);
    this.isChanged = true;
  }

  /**
   * The newest version of an instance's class, which must expect the same fields.
   * @param {Copy} copy
   */
  #prototypeFor(copy) {
    if (!isInstance(copy)) return undefined;
    const prototype = prototypes.get(copy.type);
    const held = `it held an instance of ${prototype?.constructor.name ?? 'a class'}`;
    if (!prototype || !types.has(prototype)) this.obstacle ??= `${held} that has not loaded`;
    else if (layoutOf(prototype) !== copy.layout) this.obstacle ??= `${held}, whose constructor or fields changed`;
    else if (Object.keys(privatesOf(prototype)).length) this.obstacle ??= `${held}, which has private members`;
    return prototype;
  }
}

/** The nodes that updates have taken out of the page. @type {WeakSet<Node>} */
export const replacedNodes = new WeakSet();

/** @param {unknown} value */
const isOldNode = value => {
  if (!hasPage || !(value instanceof Node) || value.isConnected) return false;
  return replacedNodes.has(value.getRootNode({ composed: true }));
};

/**
 * A widget of a package, such as a chart, has its element among its own properties.
 * @param {object} value
 */
const holdsOldNode = value =>
  isOldNode(value) ||
  (!ArrayBuffer.isView(value) &&
    Object.values(Object.getOwnPropertyDescriptors(value)).some(part => isOldNode(part.value)));
