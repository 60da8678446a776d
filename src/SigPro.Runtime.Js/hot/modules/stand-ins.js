// The program holds a stand-in for each top-level function, which calls the newest code.

import { use } from '../effects/authors.js';
import { draw, needsScope } from '../page/instances.js';
import { handles } from '../values/kinds.js';

/** @typedef {import('../page/instances.js').Swappable & { standIn: Function }} StandIn */

/** An arrow or an async function has no prototype, and that of a generator has no constructor. @param {Function} fn */
const isConstructor = fn => !!fn.prototype && Object.getPrototypeOf(fn) === Function.prototype;

/**
 * @param {StandIn} swappable
 * @param {unknown} self
 * @param {unknown[]} args
 */
const call = (swappable, self, args) => {
  if (needsScope(swappable)) return draw(swappable, self, args);
  use(swappable);
  return swappable.current.apply(self, args);
};

/**
 * A function of its own, because a closure that lasts would keep alive all that its maker could see.
 * @param {StandIn} swappable
 * @returns {Function}
 */
const createStandIn = swappable => {
  if (!isConstructor(swappable.current)) {
    const methods = {
      /** @param {unknown[]} args */
      standIn(...args) {
        return call(swappable, this, args);
      },
    };
    return methods.standIn;
  }
  /** @this {unknown} @param {unknown[]} args */
  return function (...args) {
    if (!new.target) return call(swappable, this, args);
    use(swappable);
    return Reflect.construct(swappable.current, args, new.target);
  };
};

/** @param {StandIn} swappable */
const addStandIn = swappable => {
  swappable.standIn = createStandIn(swappable);
  const value = () => swappable.current.toString();
  handles.add(Object.defineProperty(swappable.standIn, 'toString', { value, configurable: true, writable: true }));
};

/**
 * Points a stand-in at a new version of its function, and makes it look like that.
 * @param {StandIn | undefined} old
 * @param {Function} fn
 * @param {{ key: string, isComponent: boolean, module: import('./module.js').Module }} traits
 * @returns {StandIn}
 */
export const standInFor = (old, fn, traits) => {
  const isSameKind = !!old && isConstructor(old.current) === isConstructor(fn);
  const swappable = /** @type {StandIn} */ (old ?? { changedAt: 0, editedAt: 0 });
  Object.assign(swappable, traits, { current: fn, name: fn.name });
  if (!isSameKind) addStandIn(swappable);

  const { standIn } = swappable;
  Object.defineProperties(standIn, { name: { value: fn.name }, length: { value: fn.length } });
  Object.setPrototypeOf(standIn, Object.getPrototypeOf(fn));
  if (isConstructor(fn)) {
    standIn.prototype = fn.prototype;
    if (fn.prototype.constructor === fn) fn.prototype.constructor = standIn;
  } else if (fn.prototype) {
    Object.defineProperty(standIn, 'prototype', { value: fn.prototype, configurable: true, writable: true });
  }
  return swappable;
};
