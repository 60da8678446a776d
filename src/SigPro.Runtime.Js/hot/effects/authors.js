// Knows who is acting. The program acts while it loads or draws, and in what follows from that. All else is the user.

import { owner } from '../../reactive/graph.js';
import { spotOf, whenEnded } from '../scopes/scope.js';
import { emit, session } from '../session.js';
import { tagOf } from '../values/closures.js';

/** @typedef {import('../scopes/scope.js').Scope} Scope */
/** @typedef {import('../scopes/scope.js').Cell} Cell */

/**
 * Something that an author has begun and that has not ended: a promise that it waits for, a timer, a listener, a node.
 * @typedef {object} Work
 * @property {() => void} stop
 * @property {import('../modules/module.js').Module} [module] Where its code is written.
 * @property {'wait' | 'repeat' | 'listener' | 'drawing' | 'owner'} kind A wait runs code once and a repeat until it is
 *   cleared. A listener is on an object that may be done with, such as a request. The others run no code.
 */

/**
 * A call whose effect only a page load can undo.
 * @typedef {{ reason: string, module: import('../modules/module.js').Module, isUndoneByCleanup: boolean }} HandOver
 */

/** Those that have left something which an update may have to undo. @type {Set<Author>} */
export const authors = new Set();

/** @param {Work} work */
export const runsLater = work => work.kind !== 'drawing' && work.kind !== 'owner';

/** The activity at the last update. What is drawn before the user does anything more is part of that update. */
let replayActivity = -1;

export const startReplay = () => {
  replayActivity = session.activity;
};

/** One run of a scope or effect of the program, or one action of the user, each with all that follows from it later. */
export class Author {
  isProgram = false;
  /** It does again what a replaced author did. */
  isReplay = false;
  /** An update has stopped it. */
  isStopped = false;
  /** @type {Set<Work>} */
  works = new Set();
  /** The state that has a record of its writes. @type {Set<import('../state/state.js').State>} */
  states = new Set();
  /** The functions that an action has called. @type {Set<Cell>} */
  calls = new Set();
  /** The tag of the event handler that began an action. */
  handler = '';
  /** For a tick of a timer: the author that set the timer, and that owns what the tick begins. @type {Author | undefined} */
  starter;
  /** @type {HandOver[]} */
  handOvers = [];

  /** @param {Scope} [scope] The scope that runs, or that drew the handler. */
  constructor(scope) {
    this.scope = scope;
  }

  /** The scope that has to run again to do what this author did. */
  get liveScope() {
    let scope = this.scope;
    while (scope?.isEnded) scope = scope.parent;
    return scope;
  }

  /**
   * @param {Work} work
   * @returns {() => void} To call when the work is over.
   */
  begin(work) {
    if (this.starter) return this.starter.begin(work.kind === 'wait' ? { ...work, kind: 'repeat' } : work);
    const isAwaited = this.isProgram && work.kind === 'wait';
    const finish = isAwaited ? expectProgram() : undefined;
    const stop = () => {
      finish?.();
      work.stop();
    };
    const own = { ...work, stop };
    this.works.add(own);
    authors.add(this);
    return () => {
      if (!this.works.delete(own)) return;
      finish?.();
      // What runs next may begin more.
      queueMicrotask(() => this.retire());
    };
  }

  /** Whether it would still do something if nothing stopped it. */
  get isUnfinished() {
    for (const work of this.works) if (work.kind === 'wait' || work.kind === 'repeat') return true;
    return false;
  }

  /** What an action has written stays the user's for good once the action is over. */
  retire() {
    if (!this.isProgram && !this.isUnfinished && !this.isStopped) {
      for (const state of this.states) state.forgetAuthor(this);
      this.states.clear();
    }
    if (!this.works.size && !this.states.size && !this.handOvers.length) authors.delete(this);
  }

  /** Ends its work, last first. */
  stop() {
    this.isStopped = true;
    authors.delete(this);
    const works = [...this.works].reverse();
    this.works.clear();
    for (const work of works) work.stop();
  }
}

/** @type {Author | undefined} */
let action;

/**
 * @param {Author | undefined} next
 * @returns {Author | undefined} The action until now.
 */
export const setAction = next => {
  const previous = action;
  action = next;
  return previous;
};

/**
 * @template T
 * @param {Author} author
 * @param {() => T} fn
 */
export const asAction = (author, fn) => {
  const previous = setAction(author);
  try {
    return fn();
  } finally {
    setAction(previous);
    if (author.states.size) queueMicrotask(() => author.retire());
  }
};

/** Code that a package or the browser has called is an action that lasts until it returns to them. @param {Scope} [scope] */
const startAction = scope => {
  const author = new Author(scope);
  queueMicrotask(() => {
    if (action === author) action = undefined;
    author.retire();
  });
  action = author;
  return author;
};

/** @param {import('../scopes/scope.js').Spot} spot */
const startRun = spot => {
  const { scope } = spot;
  const author = new Author(scope);
  const { activity } = session;
  author.isProgram = true;
  author.isReplay = scope.activity === activity && (activity === replayActivity || scope.unit.memory.isInherited);
  scope.isNeeded = true;
  whenEnded(/** @type {import('../scopes/scope.js').Owner} */ (owner), () => {
    if (spot.author === author) spot.author = undefined;
    if (session.updating || session.activity === activity) return;
    // The user has ended this run, so no update will make it again. What it did is now part of what the user did.
    author.isProgram = false;
    author.calls = new Set(
      scope.descendants().flatMap(part => [...(part.uses ?? []), ...(part.cell ? [part.cell] : [])]),
    );
    author.scope = undefined;
    author.handOvers = author.handOvers.filter(handOver => !(handOver.isUndoneByCleanup && scope.unit.hasCleanup));
    for (const work of author.works) if (!runsLater(work)) author.works.delete(work);
    author.retire();
  });
  spot.author = author;
  return author;
};

/**
 * Makes each call of an element's event handler an action, which knows the code that began it.
 * @param {any} handler
 */
export const asHandler = handler => {
  if (typeof handler !== 'function') return handler;
  const scope = spotOf()?.scope;
  /** @this {unknown} @param {unknown} event */
  return function (event) {
    if (programSpot()) return handler.call(this, event);
    const author = Object.assign(new Author(scope), { handler: tagOf(handler) });
    return asAction(author, () => handler.call(this, event));
  };
};

/**
 * The callback of `watch` does not run on a load, so it acts for whoever changed the value.
 * @param {(...args: any[]) => void} callback
 */
export const asWatcher = callback => {
  const { activity } = session;
  return (/** @type {unknown[]} */ ...args) => {
    const spot = spotOf();
    if (!spot) return callback(...args);
    spot.isReaction = session.activity !== activity;
    const author = Object.assign(new Author(spot.scope), { handler: tagOf(callback) });
    return asAction(author, () => callback(...args));
  };
};

/** The spot of the program's code that runs now, if any does. */
export const programSpot = () => {
  const spot = spotOf();
  return spot?.isReaction ? undefined : spot;
};

export const currentAuthor = () => {
  const spot = programSpot();
  return spot ? (spot.author ?? startRun(spot)) : (action ?? startAction(spotOf()?.scope));
};

/**
 * Records that the code which runs now depends on something.
 * @param {Cell} cell
 */
export const use = cell => {
  const spot = programSpot();
  if (spot) (spot.scope.uses ??= new Set()).add(cell);
  else if (cell.editedAt !== undefined && !session.isCleaningUp) currentAuthor().calls.add(cell);
};

let awaited = 0;
let idleTimer = 0;

/** Says `idle` once the program waits for nothing more: what the update began has been drawn. */
export const checkIdle = () => {
  clearTimeout(idleTimer);
  if (replayActivity >= 0) idleTimer = setTimeout(() => awaited || session.updating || emit('idle'));
};

/** @returns {() => void} To call when the wait is over. */
export const expectProgram = () => {
  awaited++;
  let isOver = false;
  return () => {
    if (!isOver && !--awaited) checkIdle();
    isOver = true;
  };
};
