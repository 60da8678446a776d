// A snapshot is what a value held at one moment. It remembers its objects, so it can be written back into them.

import { originals, reactive } from '../../reactive/store.js';
import { untrack } from '../../reactive/graph.js';
import { tagOf } from './closures.js';
import { handles, holders, isObject, layoutOf, privatesOf, signals, types } from './kinds.js';

/** Beyond these, objects are kept by reference: a snapshot is taken on the main thread, while the user waits. */
const MAX_OBJECTS = 50_000;
const MAX_DEPTH = 200;

/**
 * One object in a snapshot. Any other value stands for itself: primitives, functions, nodes, objects of packages.
 */
export class Copy {
  /** The properties of an object, the `key` and `value` of a map's entry, or the `value` of a date or signal. */
  entries = /** @type {Map<string, unknown>} */ (new Map());
  /** The items of an array or set, or the entries of a map. @type {unknown[]} */
  items = [];
  /** An object's getters and setters. @type {Function[] | undefined} */
  accessors;
  /** For an instance of a class: the `layout` that it was made with. */
  layout = '';
  /** The program held it as part of a store. */
  isReactive = false;
  /** It is part of other state, which alone may write into it. */
  isBorrowed = false;

  /**
   * @param {string} type `Object`, `Array`, `Set`, `Map`, `Entry`, `Date`, `Signal`, or the name of a user's class.
   * @param {any} [source] The object itself.
   */
  constructor(type, source) {
    this.type = type;
    this.source = source;
  }

  /** One like it, with nothing in it. @param {any} source */
  emptied(source) {
    const { accessors, layout, isReactive } = this;
    return Object.assign(new Copy(this.type, source), { accessors, layout, isReactive });
  }
}

/** @type {Map<unknown, string>} */
const BUILT_IN_TYPES = new Map([Object, Array, Set, Map, Date].map(type => [type.prototype, type.name]));
BUILT_IN_TYPES.set(null, 'Object');

/** @param {object} object */
const typeOf = object => {
  // A signal that belongs to no scope, as one made by an event handler, is only ever found in a value.
  if (signals.has(object)) return (signals.get(object)?.isEnded ?? true) ? 'Signal' : undefined;
  if (handles.has(object) || typeof object === 'function') return undefined;
  const prototype = Object.getPrototypeOf(object);
  if (!types.has(prototype))
    return Symbol.toStringTag in object && !prototype ? undefined : BUILT_IN_TYPES.get(prototype);
  // Only what was written in full in the user's files can be seen in full.
  let base = prototype;
  while (types.has(base)) base = Object.getPrototypeOf(base);
  return base === Object.prototype ? types.get(prototype)?.name : undefined;
};

/** @param {Copy} copy */
export const isInstance = copy => copy.type.startsWith('#');

/**
 * @param {unknown} root
 * @param {import('./kinds.js').Holder} [holder] It becomes the holder of the objects that have none.
 * @param {Map<object, Copy>} [copies] Gets every object that is found.
 * @returns {unknown}
 */
export const snapshot = (root, holder, copies = new Map()) => {
  /** @type {(value: any, depth: number) => unknown} */
  const visit = (value, depth) => {
    if (!isObject(value)) return value;
    const object = originals.get(value) ?? value;
    const known = copies.get(object);
    if (known) return known;

    const type = copies.size < MAX_OBJECTS && depth < MAX_DEPTH ? typeOf(object) : undefined;
    const canBeHeld = type ? type !== 'Signal' : depth === 0 && !handles.has(object);
    if (holder && canBeHeld && (holders.get(object)?.isEnded ?? true)) holders.set(object, holder);
    if (!type) return value;

    const copy = new Copy(type, object);
    copy.isReactive = object !== value;
    copy.isBorrowed = !!holder && type !== 'Signal' && holders.get(object) !== holder;
    copies.set(object, copy);
    fill(copy, part => visit(part, depth + 1));
    return copy;
  };
  return visit(root, 0);
};

/**
 * @param {Copy} copy
 * @param {(part: unknown) => unknown} visit
 */
const fill = (copy, visit) => {
  const { type, source, entries } = copy;
  if (type === 'Array' || type === 'Set') {
    copy.items = Array.from(source, visit);
  } else if (type === 'Map') {
    for (const [key, value] of source) {
      const entry = new Copy('Entry');
      entry.entries.set('key', visit(key)).set('value', visit(value));
      copy.items.push(entry);
    }
  } else if (type === 'Date' || type === 'Signal') {
    entries.set('value', type === 'Date' ? +source : visit(untrack(source)));
  } else {
    for (const key of Object.keys(source)) {
      const { value, get, set } = /** @type {PropertyDescriptor} */ (Object.getOwnPropertyDescriptor(source, key));
      const accessor = get ?? set;
      if (accessor) (copy.accessors ??= []).push(accessor);
      else entries.set(key, visit(value));
    }
    if (!isInstance(copy)) return;
    copy.layout = layoutOf(Object.getPrototypeOf(source));
    for (const [name, [read]] of Object.entries(privatesOf(Object.getPrototypeOf(source)))) {
      try {
        entries.set(name, visit(read(source)));
      } catch {
        // Its constructor has not come to this field yet.
      }
    }
  }
};

/**
 * Whether two snapshots hold the same data.
 * @param {unknown} first
 * @param {unknown} second
 * @param {boolean} [byText] Functions of the same text count as the same.
 */
export const equal = (first, second, byText = false) => {
  /** @type {Map<Copy, Copy>} */
  const assumed = new Map();
  /** @type {(a: any, b: any) => boolean} */
  const same = (a, b) => {
    if (Object.is(a, b)) return true;
    if (typeof a === 'function' && typeof b === 'function') return byText && !!tagOf(a) && tagOf(a) === tagOf(b);
    if (a instanceof RegExp && b instanceof RegExp) return `${a}` === `${b}`;
    if (!(a instanceof Copy && b instanceof Copy) || a.type !== b.type) return false;
    if (assumed.get(a) === b) return true;
    assumed.set(a, b);
    // Two objects that others hold, and two instances of different versions of a class, only look alike.
    if ((a.isBorrowed || b.isBorrowed || a.type === 'Signal') && a.source !== b.source) return false;
    if (isInstance(a) && Object.getPrototypeOf(a.source) !== Object.getPrototypeOf(b.source)) return false;
    if (a.isBorrowed && b.isBorrowed) return true;
    if (a.entries.size !== b.entries.size || !sameItems(a.items, b.items)) return false;
    for (const [key, value] of a.entries) if (!b.entries.has(key) || !same(value, b.entries.get(key))) return false;
    return sameItems(a.accessors ?? [], b.accessors ?? []);
  };
  /** @type {(a: unknown[], b: unknown[]) => boolean} */
  const sameItems = (a, b) => a.length === b.length && a.every((item, index) => same(item, b[index]));
  return same(first, second);
};

/**
 * Writes a snapshot back into its objects, behind the back of any store, and gives the value.
 * @param {unknown} root
 * @param {Set<object>} [written] Gets the objects that this has changed.
 */
export const restore = (root, written = new Set()) => {
  /** @type {Set<Copy>} */
  const seen = new Set();
  /** @type {(value: unknown) => unknown} */
  const visit = value => {
    if (!(value instanceof Copy)) return value;
    if (!value.isBorrowed && !seen.has(value)) {
      seen.add(value);
      if (writeBack(value, visit)) written.add(value.source);
    }
    return value.isReactive ? reactive(value.source) : value.source;
  };
  return visit(root);
};

/** @type {(first: unknown, second: unknown) => boolean} */
const isSameValue = (first, second) =>
  Object.is(
    originals.get(/** @type {object} */ (first)) ?? first,
    originals.get(/** @type {object} */ (second)) ?? second,
  );

/**
 * @param {Copy} copy
 * @param {(value: unknown) => unknown} visit
 * @returns {boolean} Whether the object held anything else.
 */
const writeBack = (copy, visit) => {
  const { type, source, entries } = copy;
  if (type === 'Signal') {
    const value = visit(entries.get('value'));
    source(() => value);
    return false;
  }
  if (type === 'Date') return +source !== source.setTime(entries.get('value'));
  if (type === 'Map') {
    const pairs = /** @type {Copy[]} */ (copy.items).map(entry => [...entry.entries.values()].map(visit));
    source.clear();
    for (const [key, value] of pairs) source.set(key, value);
    return true;
  }
  if (type !== 'Array' && type !== 'Set') return writeProperties(copy, visit);

  const items = copy.items.map(visit);
  const held = [...source];
  if (held.length === items.length && items.every((item, index) => isSameValue(item, held[index]))) return false;
  if (type === 'Set') {
    source.clear();
    for (const item of items) source.add(item);
  } else {
    Reflect.set(source, 'length', items.length);
    items.forEach((item, index) => Reflect.set(source, index, item));
  }
  return true;
};

/**
 * @param {Copy} copy
 * @param {(value: unknown) => unknown} visit
 */
const writeProperties = ({ source, entries }, visit) => {
  const privates = privatesOf(Object.getPrototypeOf(source));
  let isChanged = false;
  for (const key of Object.keys(source)) {
    const isData = 'value' in /** @type {PropertyDescriptor} */ (Object.getOwnPropertyDescriptor(source, key));
    if (isData && !entries.has(key)) isChanged = Reflect.deleteProperty(source, key);
  }
  for (const [key, part] of entries) {
    const value = visit(part);
    if (Object.hasOwn(privates, key)) {
      privates[key][1](source, value);
    } else if (!Object.hasOwn(source, key) || !isSameValue(source[key], value)) {
      Reflect.defineProperty(source, key, { value, enumerable: true, writable: true, configurable: true });
      isChanged = true;
    }
  }
  return isChanged;
};
