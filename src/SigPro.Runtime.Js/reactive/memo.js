import { hot } from '../dev/hot.js';
import { warnOfWriteToComputed } from '../dev/warnings.js';
import { adopt, createComputation, read } from './graph.js';

/** Stands for the value of a memo whose function threw, so that every reader gets the error. */
class Failure {
  /** @param {unknown} error */
  constructor(error) {
    this.error = error;
  }
}

/** @type {typeof import('../types/core.js').memo} */
const createMemo = fn => {
  const node = adopt(createComputation(() => {
    try {
      return fn();
    } catch (error) {
      return new Failure(error);
    }
  }));
  node.lazy = node.changed = true;
  node.cursor = node;
  const reader = () => {
    const value = read(node);
    // A lazy node runs in batches whose queue it is not in, and only the queue's nodes have their count reset.
    node.count = 0;
    if (value instanceof Failure) throw value.error;
    return value;
  };
  return import.meta.env?.DEV ? warnOfWriteToComputed(reader) : reader;
};

/** @type {typeof createMemo} */
export const memo = fn => (import.meta.env?.DEV && hot.keep ? hot.keep('computed', createMemo, [fn]) : createMemo(fn));
