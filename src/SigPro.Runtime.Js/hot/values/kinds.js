// What hot reload knows about the objects and functions of the program.

/** @param {unknown} value @returns {value is object} */
export const isObject = value => Object(value) === value;

/** Signals, contexts and stand-ins of functions. They last across updates. @type {WeakSet<object>} */
export const handles = new WeakSet();

/** The writable signals among them, each with its state if it has any. @type {WeakMap<object, Holder | undefined>} */
export const signals = new WeakMap();

/**
 * A piece of state, as far as its values need to know it.
 * @typedef {{ isEnded: boolean }} Holder
 */

/** The state that each object is part of: the first that held it. @type {WeakMap<object, Holder>} */
export const holders = new WeakMap();

/** For an object, class or prototype that old code made, the one that new code has made in its place. */
const successors = /** @type {WeakMap<object, object>} */ (new WeakMap());

/**
 * @param {object} old
 * @param {object} successor
 */
export const setSuccessor = (old, successor) => {
  if (old === successor) return;
  successors.delete(successor);
  successors.set(old, successor);
};

/**
 * The newest successor of a value, or the value itself.
 * @param {any} value
 * @returns {any}
 */
export const latest = value => {
  while (isObject(value) && successors.has(value)) value = successors.get(value);
  return value;
};

/**
 * A class that the user wrote.
 * @typedef {object} Type
 * @property {string} name Starts with `#`, and is the same in every version.
 * @property {number} [madeIn] For a class inside a function: the update that made it.
 * @property {string} layout A hash of its constructor and fields. Instances that were made by others do not fit it.
 * @property {Record<string, [(object: any) => unknown, (object: any, value: unknown) => void]>} privates
 */

/** By prototype. @type {WeakMap<object, Type>} */
export const types = new WeakMap();

/** The newest prototype of each class, by the class's name. @type {Map<string, object>} */
export const prototypes = new Map();

/**
 * The private fields of the instances of a class, with those of its parents.
 * @param {object | null} prototype
 * @returns {Type['privates']}
 */
export const privatesOf = prototype => {
  const type = prototype && types.get(prototype);
  return type ? { ...privatesOf(Object.getPrototypeOf(prototype)), ...type.privates } : {};
};

/**
 * @param {object | null} prototype
 * @returns {string}
 */
export const layoutOf = prototype => {
  const type = prototype && types.get(prototype);
  return type ? type.layout + layoutOf(Object.getPrototypeOf(prototype)) : '';
};
