import { warnOfWriteToComputed } from '../dev/warnings.js';
import { createSource, effect, read, write } from './graph.js';

/**
 * @template T
 * @param {T} value
 * @param {string} [key] Where `localStorage` keeps it.
 * @returns {import('../types/core.js').Signal<T>}
 */
export const signal = (value, key) => {
  const source = createSource(value);
  try {
    if (key) source.value = JSON.parse(localStorage.getItem(key) ?? '');
  } catch {
    // Nothing stored, unreadable JSON or blocked storage: the given value stands.
  }
  return /** @param {any[]} args */ (...args) => {
    if (!args.length) return read(source);
    const next = typeof args[0] === 'function' ? args[0](source.value) : args[0];
    try {
      if (key) localStorage.setItem(key, JSON.stringify(next));
    } catch {
      // Full or blocked storage: the value lives in memory only.
    }
    write(source, next);
  };
};

/**
 * @template T
 * @param {() => T} fn
 * @returns {() => T}
 */
export const computed = fn => {
  const node = effect(fn);
  if (import.meta.env?.DEV) return warnOfWriteToComputed(() => read(node));
  return () => read(node);
};

/**
 * What a function gives, or the value itself.
 * @param {any} value
 */
export const unwrap = value => (typeof value === 'function' ? value() : value);
