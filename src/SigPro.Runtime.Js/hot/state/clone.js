// Structured cloning into JSON. The browser's own can only be stored in IndexedDB, which answers too late for a page that is starting.

import { isObject } from './equivalent.js';

/** A value that JSON has, or a tag with its parts. @typedef {string | number | boolean | null | [string, ...any[]]} Encoded */

const TYPED_ARRAYS = /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/;

/**
 * Throws for what would not come back as it was: functions, nodes, instances of classes.
 * @param {any} value
 * @param {Map<unknown, number>} seen
 * @returns {Encoded}
 */
export const encode = (value, seen = new Map()) => {
  if (value === undefined) return ['undefined'];
  if (typeof value === 'bigint') return ['bigint', `${value}`];
  if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0)))
    return ['number', Object.is(value, -0) ? '-0' : `${value}`];
  if (!isObject(value) && typeof value !== 'symbol') return value;
  if (seen.has(value)) return ['seen', seen.get(value)];
  seen.set(value, seen.size);

  const prototype = Object.getPrototypeOf(value);
  const type = prototype === null ? 'Object' : prototype.constructor?.name;
  if (prototype !== null && prototype !== Reflect.get(globalThis, type)?.prototype)
    throw TypeError(`A ${type} cannot be carried.`);
  /** @param {Iterable<unknown>} parts @returns {Encoded} */
  const tagged = parts => [type, ...Array.from(parts, part => encode(part, seen))];
  const object = /** @type {any} */ (value);
  if (type === 'Object') {
    return tagged(
      Object.entries(Object.getOwnPropertyDescriptors(object)).flatMap(([key, part]) => [key, part.get ?? part.value]),
    );
  }
  if (type === 'Array' || type === 'Set' || TYPED_ARRAYS.test(type)) return tagged(object);
  if (type === 'Map') return tagged([...object].flat());
  if (type === 'ArrayBuffer') return tagged(new Uint8Array(object));
  if (type === 'Date') return tagged([+object]);
  if (type === 'RegExp') return tagged([object.source, object.flags]);
  throw TypeError(`A ${type} cannot be carried.`);
};

/**
 * @param {Encoded} encoded
 * @param {unknown[]} seen
 * @returns {any}
 */
export const decode = (encoded, seen = []) => {
  if (!Array.isArray(encoded)) return encoded;
  const [type, ...parts] = encoded;
  if (type === 'undefined') return undefined;
  if (type === 'bigint') return BigInt(parts[0]);
  if (type === 'number') return Number(parts[0]);
  if (type === 'seen') return seen[parts[0]];

  // A container exists before its parts, which may lead back to it.
  const container =
    type === 'Object'
      ? {}
      : type === 'Array'
        ? []
        : type === 'Map'
          ? new Map()
          : type === 'Set'
            ? new Set()
            : undefined;
  const index = seen.push(container) - 1;
  const values = parts.map(part => decode(part, seen));
  if (!container) return (seen[index] = construct(type, values));
  for (const [at, value] of values.entries()) {
    if (Array.isArray(container)) container.push(value);
    else if (container instanceof Set) container.add(value);
    else if (at % 2 === 0) continue;
    else if (container instanceof Map) container.set(values[at - 1], value);
    else
      Object.defineProperty(container, values[at - 1], { value, enumerable: true, writable: true, configurable: true });
  }
  return container;
};

/**
 * @param {string} type
 * @param {any[]} values
 */
const construct = (type, values) => {
  if (type === 'Date') return new Date(values[0]);
  if (type === 'RegExp') return new RegExp(values[0], values[1]);
  if (type === 'ArrayBuffer') return new Uint8Array(values).buffer;
  if (TYPED_ARRAYS.test(type)) return Reflect.get(globalThis, type).from(values);
  throw TypeError(`Unknown type ${type}.`);
};
