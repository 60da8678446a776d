import { hot } from '../dev/hot.js';
import { adopt, createComputation, observer, owner, within } from './graph.js';

/** @param {any} fallback */
const createContext = fallback => {
  /** @type {WeakMap<import('./graph.js').Computation, any>} */
  const values = new WeakMap();

  /**
   * A function child runs later, under whoever draws it, so it takes the value along.
   * @param {unknown} value
   * @param {any} child
   * @returns {any}
   */
  const carry = (value, child) => {
    if (typeof child === 'function')
      return new Proxy(child, { apply: (fn, self, args) => provide(value, () => fn.apply(self, args)) });
    return Array.isArray(child) && child.flat(Infinity).some(item => typeof item === 'function')
      ? child.map(item => carry(value, item))
      : child;
  };

  /**
   * @param {unknown} value
   * @param {() => unknown} fn
   */
  const provide = (value, fn) => {
    const node = adopt(createComputation(null));
    values.set(node, value);
    return carry(value, within(node, observer, fn));
  };

  const use = () => {
    for (let node = owner; node; node = node.parent ?? null) if (values.has(node)) return values.get(node);
    return fallback;
  };

  return { provide, use };
};

/**
 * @template T
 * @param {T} [fallback]
 * @returns {import('../types/core.js').Context<T>}
 */
export const context = fallback =>
  import.meta.env?.DEV && hot.keep ? hot.keep('context', createContext, [fallback]) : createContext(fallback);
