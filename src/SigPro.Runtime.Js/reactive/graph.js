// The signal graph. A write marks everything downstream as stale; the end of the outermost batch then brings each stale
// computation up to date, sources first. Both passes are loops, so the depth of the graph costs no stack.
//
// Invariants:
// - A computation is stale exactly when it has a `cursor`, and every observer of a stale computation is stale too.
// - A stale computation runs only when a source's value differs from the one that its link saw.
// - Every stale computation but a lazy one is in `queue`, and `queue` is empty outside a batch.

import { hot } from '../dev/hot.js';

/**
 * Something that can be read. It is the head of the ring of links to its observers.
 * @typedef {object} Source
 * @property {any} value
 * @property {any} next
 * @property {any} previous
 * @property {Link | Computation | null} [cursor]
 */

/**
 * One read. It is in the ring of its source (`next`, `previous`) and in the list of its observer (`after`).
 * @typedef {object} Link
 * @property {Source} source
 * @property {Computation} observer
 * @property {unknown} value What the observer saw.
 * @property {any} next
 * @property {any} previous
 * @property {Link | null} after
 */

/**
 * A function that runs again when what it read changes, and the owner of what that run creates.
 * @typedef {object} Computation
 * @property {any} value
 * @property {any} next
 * @property {any} previous
 * @property {Link | null} after The first of its reads.
 * @property {Link | Computation | null} cursor While stale: the last read checked so far, or itself before the first.
 * @property {boolean} changed A read that was checked has a new value.
 * @property {number} count Runs in this batch.
 * @property {(() => unknown) | null} callback Null once disposed.
 * @property {Computation | null} parent Its owner.
 * @property {(() => void)[] | null} children What to undo before it runs again or ends.
 * @property {boolean} [lazy] Runs only when read.
 */

const MAX_RUNS = 10_000;

/** The computation that owns what is created now. @type {Computation | null} */
export let owner = null;

/** The computation that subscribes to what is read now. @type {Computation | null} */
export let observer = null;

/** What was thrown in this batch; null outside one. @type {unknown[] | null} */
export let errors = null;

/** The last read of the running `observer`, or the observer itself before its first. @type {any} */
let lastRead = null;

/** @type {Computation[]} */
export const queue = [];

/**
 * Takes an error of a later run. The first of a batch is thrown to whoever started the batch; the rest are logged.
 * @type {(error: unknown, node: Computation | null) => void}
 */
export let report = error => {
  if (/** @type {unknown[]} */ (errors).push(error) > 1) console.error(error);
};

/** @param {typeof report} next */
export const setReport = next => {
  report = next;
};

/**
 * For hot reload, which puts them back itself. Everything else uses `within`.
 * @param {Computation | null} nextOwner
 * @param {Computation | null} nextObserver Null, or the one that is running.
 */
export const setScope = (nextOwner, nextObserver) => {
  owner = nextOwner;
  observer = nextObserver;
};

/**
 * Runs `fn` with another owner and observer.
 * @template T
 * @param {Computation | null} nextOwner
 * @param {Computation | null} nextObserver Null, or the one that is running.
 * @param {() => T} fn
 */
export const within = (nextOwner, nextObserver, fn) => {
  const outerOwner = owner;
  const outerObserver = observer;
  owner = nextOwner;
  observer = nextObserver;
  try {
    return fn();
  } finally {
    owner = outerOwner;
    observer = outerObserver;
  }
};

/**
 * @template T
 * @param {() => T} fn
 */
export const untrack = fn => within(owner, null, fn);

/**
 * Undoes the last run and makes a new one. Without a callback only the undoing is left, which is how a computation ends.
 * @param {Computation} node
 */
export const run = node => {
  while (node.children?.length) /** @type {() => void} */ (node.children.pop())();
  const callback = node.callback;
  const outerRead = lastRead;
  lastRead = node;
  try {
    if (callback) node.value = within(node, node, callback);
  } finally {
    for (let link = lastRead.after; link; link = link.after) {
      link.previous.next = link.next;
      link.next.previous = link.previous;
    }
    lastRead.after = null;
    lastRead = outerRead;
    // It disposed of itself, and may have read and created more since.
    if (callback !== node.callback) run(node);
  }
};

/** @param {Computation} node */
export const dispose = node => {
  node.callback = null;
  batch(run, node);
};

/**
 * Brings a stale computation up to date, by a depth-first walk of its stale sources in the order in which it read them.
 * @param {Computation} node
 */
const refresh = node => {
  /** The reads that led to `node`. @type {Link[]} */
  const path = [];
  for (;;) {
    let link = node.cursor?.after;
    if (link) {
      node.cursor = link;
      const source = /** @type {Computation} */ (link.source);
      // After a change the new run may not want the remaining sources. An eager sibling runs in any case, and going
      // there now spares the stack that reading it from within the run would take.
      if (source.cursor && (!node.changed || (source.parent === node.parent && !source.lazy))) {
        path.push(link);
        node = source;
        continue;
      }
    } else if (node.cursor) {
      const changed = node.changed;
      node.cursor = null;
      node.changed = false;
      try {
        if (changed && node.count++ > MAX_RUNS) throw Error('Endless update loop');
        if (changed) run(node);
      } catch (error) {
        report(error, node);
      }
      continue;
    } else {
      link = path.pop();
      if (!link) return;
      node = link.observer;
    }
    node.changed ||= !Object.is(link.value, link.source.value);
  }
};

/**
 * Owners go first, since their new run may dispose of `node`.
 * @param {Computation} node
 */
const settle = node => {
  if (node.parent) settle(node.parent);
  if (node.cursor) refresh(node);
};

/**
 * @template T
 * @param {(argument: any) => T} fn
 * @param {unknown} [argument] Spares the graph's own calls a closure.
 * @returns {T}
 */
export const batch = (fn, argument) => {
  if (errors) return fn(argument);
  /** @type {unknown[]} */
  const thrown = (errors = []);
  let result;
  try {
    result = fn(argument);
  } catch (error) {
    report(error, null);
  }
  for (const node of queue) if (!node.lazy) settle(node);
  for (let node; (node = queue.pop());) node.count = 0;
  errors = null;
  if (thrown.length) throw thrown[0];
  return /** @type {T} */ (result);
};

/**
 * Marks what is downstream of `source` as stale, breadth first. One that was stale already starts its check anew.
 * @param {Source} source
 */
const mark = source => {
  for (let index = queue.length; source; source = queue[index++]) {
    for (let link = source.next; link !== source; link = link.next) {
      const node = link.observer;
      if (!node.cursor) queue.push(node);
      node.cursor = node;
    }
  }
};

/**
 * @param {Source} source
 * @param {unknown} value
 */
export const write = (source, value) => {
  if (!Object.is(source.value, value)) {
    source.value = value;
    batch(mark, source);
  }
};

/**
 * The current value. The observer's links are reused for as long as it reads what it read last time.
 * @param {Source} source
 */
export const read = source => {
  if (source.cursor) batch(refresh, source);
  if (observer && lastRead.source !== source) {
    let link = lastRead.after;
    if (link?.source !== source) {
      link = { value: null, next: source, previous: source.previous, after: link, source, observer };
      source.previous = source.previous.next = lastRead.after = link;
    }
    link.value = source.value;
    lastRead = link;
  }
  return source.value;
};

/**
 * @param {unknown} value
 * @returns {Source}
 */
export const createSource = value => {
  /** @type {Source} */
  const source = { value, next: null, previous: null };
  return (source.next = source.previous = source);
};

/**
 * A computation that has not run yet, and that its owner does not dispose of unless it is adopted.
 * @param {(() => unknown) | null} callback
 * @returns {Computation}
 */
export const createComputation = callback => {
  /** @type {Computation} */
  const node = { value: undefined, next: null, previous: null, after: null, cursor: null, children: null, changed: false, count: 0, callback, parent: owner };
  if (import.meta.env?.DEV) hot.owner?.(node);
  return (node.next = node.previous = node);
};

/** @param {Computation} node */
export const adopt = node => {
  if (owner) (owner.children ??= []).push(() => dispose(node));
  return node;
};

/**
 * Runs `callback` now, and again when what it read changes, until the current owner ends.
 * @param {() => unknown} callback
 */
export const effect = callback => {
  const node = adopt(createComputation(callback));
  batch(run, node);
  return node;
};
