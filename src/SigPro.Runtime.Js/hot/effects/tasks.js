// A task takes an author across a wait: an `await`, a promise's callback or a timer. If an update has stopped the author
// meanwhile, the rest never runs.

import { createComputation, dispose, observer, owner, setScope, within } from '../../reactive/graph.js';
import { place, spotOf } from '../scopes/scope.js';
import { currentAuthor, programSpot, setAction } from './authors.js';

/** @typedef {import('../modules/module.js').Module} Module */

/** What a stopped task waits for. A new one each time, so that the task can be collected. */
export const never = () => new Promise(() => {});

export class Task {
  /** What the last `await` gave. @type {unknown} */
  #value;
  #author = currentAuthor();
  #module;
  #spot = programSpot();
  /** @type {import('../scopes/scope.js').Owner | null} */
  #owner = null;
  /** Set while it waits. @type {(() => void) | undefined} */
  #finishWait;
  /** Set while it runs after a wait. @type {(() => void) | undefined} */
  #leave;
  #isStopped = false;

  /** @param {Module} [module] Where its code is written. */
  constructor(module) {
    this.#module = module;
  }

  /**
   * Call before it waits.
   * @param {() => void} [cancel] Stops what it waits for.
   */
  pause(cancel) {
    if (this.#finishWait || this.#isStopped) return;
    if (this.#spot) this.#createOwner(this.#spot);
    this.#spot = undefined;
    const stop = () => {
      this.#isStopped = true;
      cancel?.();
    };
    this.#finishWait = this.#author.begin({ kind: 'wait', module: this.#module, stop });
    this.leave();
  }

  /**
   * Call when the wait is over.
   * @returns {boolean} Whether it must not go on.
   */
  resume() {
    if (this.#isStopped || !this.#finishWait) return this.#isStopped;
    this.cancel();
    const { isProgram } = this.#author;
    const outer = { owner, observer, action: setAction(isProgram ? undefined : this.#author) };
    setScope(isProgram ? this.#owner : null, null);
    this.#leave = () => {
      setScope(outer.owner, outer.observer);
      setAction(outer.action);
    };
    return false;
  }

  // The compiler turns `await x` into `task.take(task.wake(await task.wait(x)) && await never())`.

  /** @param {unknown} awaited */
  wait(awaited) {
    this.pause();
    return awaited;
  }

  /** @param {unknown} [value] */
  wake(value) {
    this.#value = value;
    return this.resume();
  }

  take() {
    return this.#value;
  }

  /** At the end of an async function. It gives whether the function must not return or throw. */
  end() {
    this.cancel();
    this.leave();
    return this.#isStopped;
  }

  /** The wait is over, and nothing follows it. */
  cancel() {
    this.#finishWait?.();
    this.#finishWait = undefined;
  }

  /** Call when its code returns. */
  leave() {
    this.#leave?.();
    this.#leave = undefined;
  }

  /**
   * The function that goes on after the wait.
   * @param {any} callback
   */
  wrap(callback) {
    const task = this;
    /** @this {unknown} @param {unknown[]} args */
    return function (...args) {
      if (task.resume()) return never();
      try {
        return callback.apply(this, args);
      } finally {
        task.leave();
      }
    };
  }

  /**
   * In a build, what is made after a wait has no owner. So this one has no parent, and only an update ends it.
   * @param {import('../scopes/scope.js').Spot} spot
   */
  #createOwner(spot) {
    const node = within(null, null, () => createComputation(null));
    this.#owner = place(node, spot.scope, spot);
    /** @type {import('../scopes/scope.js').Spot} */ (spotOf(node)).author = this.#author;
    this.#author.begin({ kind: 'owner', stop: () => dispose(node) });
  }
}

/** @param {unknown} value */
const pass = value => value;

/** @param {unknown} error */
const rethrow = error => {
  throw error;
};

/**
 * Stands in for `promise.then(…)`, `catch` and `finally`.
 * @param {Promise<unknown>} promise
 * @param {string} method
 * @param {any[]} args
 * @param {Module} module
 */
export const continuePromise = (promise, method, args, module) => {
  const task = new Task(module);
  task.pause();
  /** @type {(callback: unknown, fallback: Function) => any} */
  const wrap = (callback, fallback) => task.wrap(typeof callback === 'function' ? callback : fallback);
  if (method === 'finally') return promise.finally(wrap(args[0], pass));
  const [onValue, onError] = method === 'catch' ? [undefined, args[0]] : args;
  return promise.then(wrap(onValue, pass), wrap(onError, rethrow));
};
