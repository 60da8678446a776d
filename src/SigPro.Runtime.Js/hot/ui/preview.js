import { isObject } from '../values/kinds.js';

const MAX_DEPTH = 3;
const MAX_ITEMS = 20;

/**
 * A value on one line. Nothing of the value's own is run but its getters.
 * @param {any} value
 * @returns {string}
 */
export const preview = (value, depth = 0) => {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return `ƒ ${value.name}`.trim();
  if (!isObject(value)) return typeof value === 'bigint' ? `${value}n` : String(value);
  if (value instanceof Node) return `<${value.nodeName.toLowerCase()}>`;
  if (value instanceof Date || value instanceof RegExp || value instanceof Error) return `${value}`;
  if (depth >= MAX_DEPTH) return '…';

  /** @template T @param {T[]} items @param {(item: T) => string} show */
  const list = (items, show) =>
    [...items.slice(0, MAX_ITEMS).map(show), ...(items.length > MAX_ITEMS ? ['…'] : [])].join(', ');
  /** @param {unknown} part */
  const inner = part => preview(part, depth + 1);
  if (Array.isArray(value)) return `[${list(value, inner)}]`;
  if (value instanceof Set) return `Set {${list([...value], inner)}}`;
  if (value instanceof Map) return `Map {${list([...value], ([key, part]) => `${inner(key)} => ${inner(part)}`)}}`;
  const type = Object.getPrototypeOf(value)?.constructor?.name;
  return `${type && type !== 'Object' ? `${type} ` : ''}{${list(Object.entries(value), ([key, part]) => `${key}: ${inner(part)}`)}}`;
};

/**
 * The value as JSON, if that says all there is to it.
 * @param {unknown} value
 */
export const toJson = value => {
  try {
    return JSON.stringify(
      value,
      /** @this {any} */ function check(key, part) {
        const original = this[key];
        const isPlain = isObject(original)
          ? [Object.prototype, Array.prototype].includes(Object.getPrototypeOf(original))
          : original !== undefined;
        if (!isPlain || (typeof original === 'number' && !Number.isFinite(original))) throw TypeError('Not JSON');
        return part;
      },
    );
  } catch {
    return undefined;
  }
};
