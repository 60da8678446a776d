// Tells whether a function that a value holds is still what the code on disk would make.
//
// The compiler writes a tag into each function, such as /*#4f2a.9c01 PRICE,format*/. It has a hash of the module's URL,
// a hash of the function with the local values that it uses, and the module's variables that it names.

const TAG = /\/\*#(\w+)\.(\w+) ?([^*]*)\*\//;

/**
 * What is known of the version of a module that runs now.
 * @typedef {{ hasTag(tag: string): boolean, hasChanged(variable: string): boolean }} Version
 */

/** By the hash of the module's URL. @type {Map<string, Version>} */
export const versions = new Map();

/** @type {WeakMap<Function, string>} */
const tags = new WeakMap();

/**
 * The tag of a function that the user wrote. It is empty for any other.
 * @param {Function} fn
 */
export const tagOf = fn => {
  const tag = tags.get(fn) ?? TAG.exec(Function.prototype.toString.call(fn))?.[0] ?? '';
  tags.set(fn, tag);
  return tag;
};

/**
 * Whether the function's text is gone from its module, or a variable that it names has changed in this update.
 * @param {string} tag
 */
export const isOutdated = tag => {
  const [, module, , variables] = TAG.exec(tag) ?? [];
  const version = versions.get(module);
  return !!version && (!version.hasTag(tag) || variables.split(',').some(name => version.hasChanged(name)));
};

/**
 * Whether the function's text is gone from its module.
 * @param {string} tag
 */
export const isEdited = tag => versions.get(TAG.exec(tag)?.[1] ?? '')?.hasTag(tag) === false;
