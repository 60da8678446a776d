// The signal graph. A write marks everything downstream as stale; the end of the outermost batch then brings each stale
// computation up to date, sources first. Both passes are loops, so the depth of the graph costs no stack.
//
// Invariants:
// - A computation is stale exactly when it has a `cursor_`, and every observer of a stale computation is stale too.
// - A stale computation runs only when a source's value differs from the one that its link saw.
// - Every stale computation but a lazy one is in `queue`, and `queue` is empty outside a batch.
//
// Our minifier shortens a property of the runtime whose name ends in `_` to its first letter, so those letters must
// differ.

import { hot } from '../dev/hot.js';

/**
 * A signal's value, a computation, or a plain owner: one shape for all three keeps the graph's loops fast.
 * A computation runs again when what it read changes, and owns what that run creates.
 * @typedef {object} Computation
 * @property {any} value
 * @property {any} next_ With `previous_`: it is the head of the ring of links to its observers.
 * @property {any} previous_
 * @property {Link | null} after_ The first of its own reads.
 * @property {any} tail_ Its last read so far, or itself before the first.
 * @property {Link | Computation | null} cursor_ While stale: the last read found unchanged, or itself before the first.
 * @property {(() => void)[]} children What to undo before it runs again or ends.
 * @property {number} runs_ How often this batch has come to it.
 * @property {(() => unknown) | null} [fn_]
 * @property {Computation | null} [parent] Its owner.
 * @property {boolean} [lazy_] Runs only when read.
 * @property {boolean} [ended] In dev only.
 */

/** @typedef {Computation} Source */

/**
 * One read. It is in the ring of its source (`next_`, `previous_`) and in the list of its observer (`after_`).
 *
 *     source <-> link <-> link <-> (source again)     who reads this source
 *     observer -> link -> link -> null                what this observer reads, in order
 *                         ^ tail_
 *
 * @typedef {object} Link
 * @property {unknown} value What the observer saw.
 * @property {any} next_
 * @property {any} previous_
 * @property {Link | null} after_
 * @property {Source} source_
 * @property {Computation} observer_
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
 * @type {(error: unknown, node?: Computation | null) => void}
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
  while (node.children.length) /** @type {() => void} */ (node.children.pop())();
  node.tail_ = node;
  try {
    node.value = within(node, node, /** @type {() => unknown} */ (node.fn_));
  } finally {
    // The links behind the tail are the reads of the last run that this one left out. Each leaves its source's ring:
    //
    //     previous <-> link <-> next     becomes     previous <-> next
    for (let link = node.tail_.after_; link; link = link.after_) {
      link.previous_.next_ = link.next_;
      link.next_.previous_ = link.previous_;
    }
    node.tail_.after_ = null;
  }
};

/**
 * A last run that reads nothing and keeps the value, so that only the undoing is left.
 * @param {Computation} node
 */
export const dispose = node => {
  if (import.meta.env?.DEV) node.ended = true;
  node.fn_ = () => node.value;
  batch(run, node);
};

/**
 * Brings a computation up to date, by a depth-first walk of its stale sources in the order in which it read them.
 * It stops at the first that has changed, since the new run may not want the rest.
 * @param {Computation | undefined} node
 */
const refresh = node => {
  for (const path = []; node;) {
    const link = node.cursor_?.after_;
    if (!node.cursor_) {
      node = path.pop();
    } else if (link?.source_.cursor_ && link.source_.runs_++ < MAX_RUNS) {
      path.push(node);
      node = link.source_;
    } else if (link && Object.is(link.value, link.source_.value)) {
      node.cursor_ = link;
    } else {
      node.cursor_ = null;
      try {
        if (node.runs_++ > MAX_RUNS) throw Error('Endless update loop');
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
  if (node.cursor_) refresh(node);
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
  const thrown = [];
  errors = thrown;
  let result;
  try {
    result = fn(argument);
  } catch (error) {
    report(error);
  }
  for (const node of queue) if (!node.lazy_) settle(node);
  while (queue.length) /** @type {Computation} */ (queue.pop()).runs_ = 0;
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
    for (let link = source.next_; link !== source; link = link.next_) {
      if (!link.observer_.cursor_) queue.push(link.observer_);
      link.observer_.cursor_ = link.observer_;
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
  if (source.cursor_) batch(refresh, source);
  if (observer) {
    if (observer.tail_.after_?.source_ !== source) {
      // A new link goes to the end of the source's ring, and behind the observer's tail:
      //
      //     last <-> source     becomes     last <-> link <-> source
      //     tail -> rest        becomes     tail -> link -> rest
      const link = {
        value: null,
        next_: source,
        previous_: source.previous_,
        after_: observer.tail_.after_,
        source_: source,
        observer_: observer,
      };
      observer.tail_.after_ = link;
      source.previous_.next_ = link;
      source.previous_ = link;
    }
    observer.tail_ = observer.tail_.after_;
    observer.tail_.value = source.value;
  }
  return source.value;
};

/**
 * @param {unknown} value
 * @param {Computation['fn_']} [fn]
 * @param {Computation | null} [parent]
 * @returns {Source}
 */
export const createSource = (value, fn, parent) => {
  /** @type {Source} */
  const node = {
    value,
    next_: null,
    previous_: null,
    after_: null,
    tail_: null,
    cursor_: null,
    children: [],
    runs_: 0,
    fn_: fn,
    parent,
  };
  if (import.meta.env?.DEV && fn !== undefined) hot.owner?.(node);
  // A ring with no observers holds only its source.
  node.next_ = node;
  node.previous_ = node;
  return node;
};

/**
 * A computation that has not run yet, or with null a plain owner. Its own owner disposes of it only once it is adopted.
 * @param {(() => unknown) | null} fn
 */
export const createComputation = fn => createSource(undefined, fn, owner);

/** @param {Computation} node */
export const adopt = node => {
  owner?.children.push(() => dispose(node));
  return node;
};

/**
 * Runs `fn` now, and again when what it read changes, until the current owner ends.
 * @param {() => unknown} fn
 */
export const effect = fn => {
  const node = createSource(null, fn, owner);
  owner?.children.push(() => dispose(node));
  batch(run, node);
  return node;
};
