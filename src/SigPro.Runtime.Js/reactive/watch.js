import { hot } from '../dev/hot.js';
import { adopt, createComputation, dispose, effect, read, untrack, within } from './graph.js';

/** @type {typeof import('../types/core.js').watch} */
export const watch = (source, callback) => {
  if (import.meta.env?.DEV && hot.watcher) callback = hot.watcher(callback);
  const scope = adopt(createComputation(null));
  within(scope, null, () => {
    // Two computations, so that what the callback creates lasts until the value really changes.
    const current = effect(source);
    let last = current.value;
    effect(() => {
      const old = last;
      last = read(current);
      if (!Object.is(last, old)) untrack(() => callback(last, old));
    });
  });
  return () => dispose(scope);
};
