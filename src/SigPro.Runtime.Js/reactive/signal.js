import { warnOfWriteToComputed } from '../dev/warnings.js';
import { createSource, effect, owner, read, within, write } from './graph.js';

/**
 * What a function gives, or any other value itself.
 * @param {any} value
 * @param {unknown[]} args
 */
export const unwrap = (value, ...args) => (typeof value === 'function' ? value(...args) : value);

/**
 * `unwrap` without subscribing: how a component is called, so that it runs once whatever it reads.
 * @param {[value: unknown, ...args: unknown[]]} args
 */
export const draw = (...args) => within(owner, null, () => unwrap(...args));

/**
 * `$` itself: a computed for a function, and a signal for anything else.
 * @template T
 * @param {T | (() => T)} value
 * @param {string} [key] Where `localStorage` keeps it.
 * @returns {import('../types/core.js').Signal<T>}
 */
export const signal = (value, key) => {
  const source = typeof value === 'function' ? effect(/** @type {() => T} */ (value)) : createSource(value);
  try {
    if (key) source.value = JSON.parse(localStorage.getItem(key) ?? '');
  } catch {
    // Nothing stored, unreadable JSON or blocked storage: the given value stands.
  }
  return /** @param {unknown[]} args */ (...args) => {
    if (import.meta.env?.DEV && args.length && source.fn_) warnOfWriteToComputed();
    if (!args.length || source.fn_) return read(source);
    const next = unwrap(args[0], source.value);
    try {
      if (key) localStorage.setItem(key, JSON.stringify(next));
    } catch {
      // Full or blocked storage: the value lives in memory only.
    }
    write(source, next);
  };
};
