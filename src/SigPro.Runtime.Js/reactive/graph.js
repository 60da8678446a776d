// The signal graph. A write marks everything downstream as stale; the end of the outermost batch then brings each stale
// computation up to date, sources first. Both passes are loops, so the depth of the graph costs no stack.
//
// Invariants:
// - A computation is stale exactly when it has a `cursor`, and every observer of a stale computation is stale too.
// - A stale computation runs only when a source's value differs from the one that its link saw.
// - Every stale computation but a lazy one is in `queue`, and `queue` is empty outside a batch.

import { hot } from '../dev/hot.js';

/**
 * A signal's value, a computation, or a plain owner: one shape for all three keeps the graph's loops fast.
 * A computation runs again when what it read changes, and owns what that run creates.
 * @typedef {object} Computation
 * @property {any} value
 * @property {any} next With `previous`: it is the head of the ring of links to its observers.
 * @property {any} previous
 * @property {Link | null} after The first of its own reads.
 * @property {any} last Its last read so far, or itself before the first.
 * @property {Link | Computation | null} cursor While stale: the last read found unchanged, or itself before the first.
 * @property {(() => void)[]} children What to undo before it runs again or ends.
 * @property {number} count How often this batch has come to it.
 * @property {(() => unknown) | null} [callback]
 * @property {Computation | null} [parent] Its owner.
 * @property {boolean} [lazy] Runs only when read.
 * @property {boolean} [ended] In dev only.
 */

/** @typedef {Computation} Source */

/**
 * One read. It is in the ring of its source (`next`, `previous`) and in the list of its observer (`after`).
 * @typedef {object} Link
 * @property {unknown} value What the observer saw.
 * @property {any} next
 * @property {any} previous
 * @property {Link | null} after
 * @property {Source} source
 * @property {Computation} observer
 */

const MAX_RUNS = 10_000;

/** The computation that owns what is created now. @type {Computation | null} */
export let owner = null;

/** The computation that subscribes to what is read now. @type {Computation | null} */
export let observer = null;

/** What was thrown in this batch; null outside one. @type {unknown[] | null} */
export let errors = null;

/** @type {Computation[]} */
const queue = [];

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
 * @param {Computation | null} nextObserver
 */
export const setScope = (nextOwner, nextObserver) => {
  owner = nextOwner;
  observer = nextObserver;
};

/**
 * Runs `fn` with another owner and observer.
 * @template T
 * @param {Computation | null} nextOwner
 * @param {Computation | null} nextObserver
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
 * Undoes the last run, makes a new one, and drops the reads that it did not repeat.
 * @param {Computation} node
 */
export const run = node => {
  for (let undo; (undo = node.children.pop());) undo();
  node.last = node;
  try {
    node.value = within(node, node, /** @type {() => unknown} */ (node.callback));
  } finally {
    for (let link = node.last; (link = link.after);) {
      link.previous.next = link.next;
      link.next.previous = link.previous;
    }
    node.last.after = null;
  }
};

/**
 * A last run that reads nothing and keeps the value, so that only the undoing is left.
 * @param {Computation} node
 */
export const dispose = node => {
  if (import.meta.env?.DEV) node.ended = true;
  node.callback = () => node.value;
  batch(run, node);
};

/**
 * Brings a computation up to date, by a depth-first walk of its stale sources in the order in which it read them.
 * It stops at the first that has changed, since the new run may not want the rest.
 * @param {Computation | undefined} node
 */
const refresh = node => {
  for (const path = []; node;) {
    const link = node.cursor?.after;
    if (!node.cursor) {
      node = path.pop();
    } else if (link?.source.cursor && link.source.count++ < MAX_RUNS) {
      path.push(node);
      node = link.source;
    } else if (link && Object.is(link.value, link.source.value)) {
      node.cursor = link;
    } else {
      node.cursor = null;
      try {
        if (node.count++ > MAX_RUNS) throw Error('Endless update loop');
        if (link) run(node);
      } catch (error) {
        report(error, node);
      }
    }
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
      if (!link.observer.cursor) queue.push(link.observer);
      link.observer.cursor = link.observer;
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
  if (observer) {
    if (observer.last.after?.source !== source) {
      source.previous = source.previous.next = observer.last.after =
        { value: null, next: source, previous: source.previous, after: observer.last.after, source, observer };
    }
    (observer.last = observer.last.after).value = source.value;
  }
  return source.value;
};

/**
 * @param {unknown} value
 * @param {Computation['callback']} [callback]
 * @param {Computation | null} [parent]
 * @returns {Source}
 */
export const createSource = (value, callback, parent) => {
  /** @type {Source} */
  const node = { value, next: null, previous: null, after: null, last: null, cursor: null, children: [], count: 0, callback, parent };
  if (import.meta.env?.DEV && callback !== undefined) hot.owner?.(node);
  return (node.next = node.previous = node);
};

/**
 * A computation that has not run yet, or with null a plain owner. Its own owner disposes of it only once it is adopted.
 * @param {(() => unknown) | null} callback
 */
export const createComputation = callback => createSource(undefined, callback, owner);

/** @param {Computation} node */
export const adopt = node => {
  owner?.children.push(() => dispose(node));
  return node;
};

/**
 * Runs `callback` now, and again when what it read changes, until the current owner ends.
 * @param {() => unknown} callback
 */
export const effect = callback => {
  const node = createSource(null, callback, owner);
  owner?.children.push(() => dispose(node));
  batch(run, node);
  return node;
};
