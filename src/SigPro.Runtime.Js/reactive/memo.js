import { hot } from '../dev/hot.js';
import { warnOfWriteToComputed } from '../dev/warnings.js';
import { adopt, createComputation, createSource, read, within } from './graph.js';

/** Stands for the value of a memo whose function threw, so that every reader gets the error. */
class Failure {
  /** @param {unknown} error */
  constructor(error) {
    this.error = error;
  }
}

/** @type {typeof import('../types/core.js').memo} */
const createMemo = fn => {
  const node = adopt(
    createComputation(() => {
      try {
        return fn();
      } catch (error) {
        return new Failure(error);
      }
    }),
  );
  // It starts stale, with one made-up read that has changed.
  const start = createSource(false);
  node.tail_ = node;
  within(null, node, () => read(start));
  start.value = true;
  node.lazy_ = true;
  node.cursor_ = node;
  return (...args) => {
    if (import.meta.env?.DEV && args.length) warnOfWriteToComputed();
    const value = read(node);
    if (value instanceof Failure) throw value.error;
    return value;
  };
};

/** @type {typeof createMemo} */
export const memo = fn => (import.meta.env?.DEV && hot.keep ? hot.keep('computed', createMemo, [fn]) : createMemo(fn));
