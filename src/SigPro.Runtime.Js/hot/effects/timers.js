// Timers that the user's code sets. They end with the code that set them.

import { Author, asAction, currentAuthor } from './authors.js';
import { Task } from './tasks.js';

/** @typedef {import('../modules/module.js').Module} Module */

/** Each function that sets a timer, with the one that clears it. @type {Record<string, string>} */
const CLEARERS = {
  setTimeout: 'clearTimeout',
  setInterval: 'clearTimeout',
  requestAnimationFrame: 'cancelAnimationFrame',
  requestIdleCallback: 'cancelIdleCallback',
  queueMicrotask: '',
};

/** How to tell each timer's author that it has been cleared. @type {Map<string, () => void>} */
const running = new Map();

/** The callbacks that timers have run for each author. One that is set again repeats, as an interval does. */
const calledBack = /** @type {WeakMap<Author, Set<unknown>>} */ (new WeakMap());

/** @param {string} name */
export const isTimerFunction = name =>
  Object.hasOwn(CLEARERS, name) || name === 'clearInterval' || Object.values(CLEARERS).includes(name);

/**
 * @param {string} name
 * @param {any[]} args
 * @param {Module} module
 */
export const callTimerFunction = (name, args, module) => {
  /** @type {(name: string, ...args: unknown[]) => any} */
  const call = (name, ...args) => Reflect.apply(Reflect.get(globalThis, name), globalThis, args);
  const [callback, ...rest] = args;
  if (!Object.hasOwn(CLEARERS, name)) running.get(`${name.replace('Interval', 'Timeout')} ${callback}`)?.();
  if (!Object.hasOwn(CLEARERS, name) || typeof callback !== 'function') return call(name, ...args);

  const author = currentAuthor();
  const clear = () => {
    running.delete(key);
    if (CLEARERS[name]) call(CLEARERS[name], id);
  };
  const text = `${callback}`;
  const isTick = name === 'setInterval' || !!author.starter || !!calledBack.get(author)?.has(text);
  const { run, finish } = isTick ? startTicks(author, callback, module, clear) : startWait(callback, module, clear);
  const end = () => {
    running.delete(key);
    finish();
  };
  /** @this {unknown} @param {unknown[]} values */
  function fire(...values) {
    if (!isTick) calledBack.set(author, (calledBack.get(author) ?? new Set()).add(text));
    try {
      run.apply(this, values);
    } finally {
      if (name !== 'setInterval') end();
    }
  }
  const id = call(name, fire, ...rest);
  const key = `${CLEARERS[name]} ${id}`;
  if (CLEARERS[name]) running.set(key, end);
  return id;
};

/**
 * A timer that fires once goes on with what its author was doing.
 * @param {Function} callback
 * @param {Module} module
 * @param {() => void} clear
 */
const startWait = (callback, module, clear) => {
  const task = new Task(module);
  task.pause(clear);
  return { run: task.wrap(callback), finish: () => task.cancel() };
};

/**
 * What a repeating timer writes is the user's, since no load would write it again. The timer itself is its starter's.
 * @param {Author} author
 * @param {Function} callback
 * @param {Module} module
 * @param {() => void} clear
 */
const startTicks = (author, callback, module, clear) => {
  const starter = author.starter ?? author;
  const finish = starter.begin({ kind: 'repeat', module, stop: clear });
  /** @this {unknown} @param {unknown[]} values */
  function run(...values) {
    const tick = Object.assign(new Author(starter.scope), { starter });
    if (!starter.isStopped) asAction(tick, () => callback.apply(this, values));
  }
  return { run, finish };
};
