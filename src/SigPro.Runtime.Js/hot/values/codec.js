// Snapshots as JSON, for session storage. IndexedDB could hold more, but answers too late for a page that is starting.

import { isObject } from './kinds.js';
import { Lost, Token } from './renew.js';
import { Copy } from './snapshot.js';

/** A value that JSON has, or a tag with its parts. @typedef {string | number | boolean | null | [string, ...any[]]} Encoded */

/** How each other kind of object is taken apart and made again. @type {Record<string, [(value: any) => any, (data: any) => any]>} */
const BUILT_INS = {
  RegExp: [value => [value.source, value.flags], ([source, flags]) => new RegExp(source, flags)],
  URL: [String, text => new URL(text)],
  URLSearchParams: [String, text => new URLSearchParams(text)],
  Error: [value => value.message, message => new Error(message)],
  ArrayBuffer: [value => [...new Uint8Array(value)], bytes => new Uint8Array(bytes).buffer],
};

/** One encoder writes all that is carried, so an object that two values share is one object again afterwards. */
export class Encoder {
  /** @type {Map<unknown, number>} */
  #objects = new Map();
  /** @type {Map<Copy, number>} */
  #copies = new Map();

  /**
   * @param {any} value
   * @returns {Encoded}
   */
  encode(value) {
    if (value === undefined) return ['undefined'];
    if (typeof value === 'bigint') return ['bigint', `${value}`];
    if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0))) {
      return ['number', Object.is(value, -0) ? '-0' : `${value}`];
    }
    if (value instanceof Copy) return this.#encodeCopy(value);
    if (!isObject(value) && typeof value !== 'symbol') return value;

    const id = this.#idOf(value);
    const type = Object.getPrototypeOf(value)?.constructor?.name;
    if (Object.hasOwn(BUILT_INS, type)) return ['built-in', id, type, BUILT_INS[type][0](value)];
    if (ArrayBuffer.isView(value) && 'length' in value) {
      return ['typed', id, type, Array.from(/** @type {any} */ (value), item => this.encode(item))];
    }
    return [
      'lost',
      id,
      value instanceof Lost ? value.description : typeof value === 'function' ? 'a function' : `a ${type}`,
    ];
  }

  /** @param {Copy} copy @returns {Encoded} */
  #encodeCopy(copy) {
    if (this.#copies.has(copy)) return ['seen', this.#copies.get(copy)];
    this.#copies.set(copy, this.#copies.size);
    const { type, source, layout, isReactive, isBorrowed } = copy;
    const accessors = copy.accessors?.map(accessor => this.encode(accessor));
    const entries = [...copy.entries].map(([key, value]) => [key, this.encode(value)]);
    const items = copy.items.map(item => this.encode(item));
    return ['copy', source && this.#idOf(source), type, { layout, isReactive, isBorrowed }, accessors, entries, items];
  }

  /** @param {unknown} object */
  #idOf(object) {
    if (!this.#objects.has(object)) this.#objects.set(object, this.#objects.size + 1);
    return this.#objects.get(object);
  }
}

/** Reads values in the order in which an encoder wrote them. */
export class Decoder {
  /** @type {Map<number, unknown>} */
  #objects = new Map();
  /** @type {Copy[]} */
  #copies = [];

  /**
   * @param {Encoded} encoded
   * @returns {any}
   */
  decode(encoded) {
    if (!Array.isArray(encoded)) return encoded;
    const [tag, id, type, data] = encoded;
    if (tag === 'undefined') return undefined;
    if (tag === 'bigint') return BigInt(id);
    if (tag === 'number') return Number(id);
    if (tag === 'seen') return this.#copies[id];
    if (tag === 'copy') return this.#decodeCopy(encoded);
    return this.#objectOf(id, () => {
      if (tag === 'built-in') return BUILT_INS[type][1](data);
      if (tag === 'lost') return new Lost(type);
      return Reflect.get(globalThis, type).from(data, (/** @type {Encoded} */ item) => this.decode(item));
    });
  }

  /** @param {any[]} encoded */
  #decodeCopy([, id, type, traits, accessors, entries, items]) {
    const copy = Object.assign(new Copy(type, id ? this.#objectOf(id, () => new Token()) : undefined), traits);
    // It exists before its parts, which may lead back to it.
    this.#copies.push(copy);
    copy.accessors = accessors?.map((/** @type {Encoded} */ accessor) => this.decode(accessor));
    for (const [key, value] of entries) copy.entries.set(key, this.decode(value));
    copy.items = items.map((/** @type {Encoded} */ item) => this.decode(item));
    return copy;
  }

  /**
   * @param {number} id
   * @param {() => unknown} create
   */
  #objectOf(id, create) {
    if (!this.#objects.has(id)) this.#objects.set(id, create());
    return this.#objects.get(id);
  }
}
