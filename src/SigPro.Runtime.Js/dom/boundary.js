import { adopt, createComputation, createSource, read, report, setReport, untrack, write } from '../reactive/graph.js';
import { runOwned } from '../reactive/owners.js';
import { unwrap } from '../reactive/signal.js';
import { fragment } from './children.js';

/** By the owner of a boundary's content. @type {WeakMap<import('../reactive/graph.js').Computation, (error: unknown) => void> | undefined} */
let handlers;

/** The first boundary puts itself in the way of errors, so that an app without one carries none of this. */
const installHandlers = () => {
  /** @type {WeakMap<import('../reactive/graph.js').Computation, any>} */
  const found = new WeakMap();
  const uncaught = report;
  setReport((error, node) => {
    for (let scope = node; scope; scope = scope.parent) if (found.has(scope)) return found.get(scope)(error);
    uncaught(error, node);
  });
  return found;
};

/** @type {typeof import('../types/core.js').boundary} */
export const boundary = (fn, fallback) => () => {
  /** Holds `{ error }` after a later run threw, and a new empty object for each new try. */
  const state = createSource({});
  const reset = () => write(state, {});
  /** @param {unknown} error */
  const drawFallback = error =>
    typeof fallback === 'function' ? untrack(() => /** @type {Function} */ (fallback)(error, reset)) : fallback;

  return () => {
    const current = read(state);
    if ('error' in current) return drawFallback(current.error);
    const scope = adopt(createComputation(null));
    (handlers ??= installHandlers()).set(
      scope,
      (/** @type {unknown} */ error) => state.value === current && write(state, { error }),
    );
    try {
      return runOwned(scope, () => fragment(unwrap(fn)));
    } catch (error) {
      return drawFallback(error);
    }
  };
};
