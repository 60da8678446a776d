/** Signals, stores and swappable functions: two of them are never alike, however they look. @type {WeakSet<object>} */
export const unique = new WeakSet();

/** What modules have imported. Others share it, so one cannot stand in for another. @type {WeakSet<object>} */
export const imported = new WeakSet();

const MAX_DEPTH = 24;
const COLLECTIONS = [Map.prototype, Set.prototype];
const PRINTABLE = [Date.prototype, RegExp.prototype, URL.prototype];

/** @param {unknown} value @returns {value is object} */
export const isObject = value => Object(value) === value;

/** The numbers of call sites shift when the code above them is edited. @param {Function} fn */
export const sourceOf = fn => Function.prototype.toString.call(fn).replace(/(__hot\.\w+\()\d+/g, '$1');

/**
 * Whether one value can stand in for the other: the same plain data, down to the same signals. No getter is run.
 * @param {any} first
 * @param {any} second
 * @param {boolean} [withFunctions] Functions of the same text are known to do the same.
 * @returns {boolean}
 */
export const equivalent = (first, second, withFunctions = false, depth = 0) => {
  if (Object.is(first, second)) return true;
  if (!isObject(first) || !isObject(second) || unique.has(first) || unique.has(second) || depth > MAX_DEPTH)
    return false;
  if (imported.has(first) && imported.has(second)) return false;
  const prototype = Object.getPrototypeOf(first);
  if (prototype !== Object.getPrototypeOf(second)) return false;
  /** @type {(a: unknown, b: unknown) => boolean} */
  const alike = (a, b) => equivalent(a, b, withFunctions, depth + 1);

  if (COLLECTIONS.includes(prototype)) {
    return alike(Array.from(/** @type {Set<unknown>} */ (first)), Array.from(/** @type {Set<unknown>} */ (second)));
  }
  if (PRINTABLE.includes(prototype)) return `${first}` === `${second}` && Object.is(+first, +second);
  if (typeof first === 'function') {
    return (
      withFunctions &&
      sourceOf(first) === sourceOf(/** @type {Function} */ (second)) &&
      alike({ ...first }, { ...second })
    );
  }
  if (![Object.prototype, Array.prototype, null].includes(prototype)) return false;

  const keys = Reflect.ownKeys(first);
  const otherKeys = Reflect.ownKeys(second);
  return (
    keys.length === otherKeys.length &&
    keys.every((key, index) => {
      const [a, b] = [first, second].map(object => Reflect.getOwnPropertyDescriptor(object, key));
      return key === otherKeys[index] && alike(a?.value, b?.value) && alike(a?.get, b?.get) && alike(a?.set, b?.set);
    })
  );
};
