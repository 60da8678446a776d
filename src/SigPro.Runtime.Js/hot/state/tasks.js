// The runtime's owner does not outlast an `await`. A task brings an async function back to its scope, so that the state it makes later is kept too.

import { createComputation, dispose, owner, setScope, within } from '../../reactive/graph.js';
import { session } from '../session.js';
import { place, spotOf, whenEnded } from './scopes.js';

/** @typedef {{ owner: import('./scopes.js').Owner | null, isResumed: boolean } | null | undefined} Task */

/**
 * Only a function that is a scope by itself gets one. What it makes after an `await` has no owner in production,
 * so the task's owner has no parent, and ends only when an update replaces the code.
 * @param {import('./scopes.js').Owner | null} [keeper]
 * @returns {Task}
 */
export const startTask = (keeper = owner) => {
  const spot = spotOf(keeper);
  if (!keeper || !spot || spot.scope.owner !== keeper) return null;
  const node = place(
    within(null, null, () => createComputation(null)),
    spot.scope,
    spot,
  );
  /** @type {Task} */
  const task = { owner: node, isResumed: false };
  spot.scope.isNeeded = true;
  whenEnded(keeper, () => {
    task.owner = null;
    if (session.updating) dispose(node);
  });
  return task;
};

/**
 * @template T
 * @param {Task} task
 * @param {T} [value]
 */
export const resume = (task, value) => {
  if (task?.owner) {
    task.isResumed = true;
    setScope(task.owner, null);
  }
  return value;
};

/**
 * @template T
 * @param {Task} task
 * @param {T} [value]
 */
export const pause = (task, value) => {
  if (task?.isResumed) {
    task.isResumed = false;
    setScope(null, null);
  }
  return value;
};
