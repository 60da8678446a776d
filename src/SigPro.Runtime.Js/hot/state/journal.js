// The record of who wrote what to one piece of state.

import { session } from '../session.js';
import { isEdited } from '../values/closures.js';
import { Merge } from '../values/merge.js';
import { Copy } from '../values/snapshot.js';

/** @typedef {import('../effects/authors.js').Author} Author */

/**
 * The value before and after one or more writes in a row.
 * @typedef {{ authors: Set<Author>, before: unknown, after?: unknown, trace?: Error }} Change
 */

/**
 * All that an update needs to know, as snapshots.
 * @typedef {object} Summary
 * @property {unknown} initial The value that the state was made with.
 * @property {unknown} start The value that the program's writes began with.
 * @property {unknown} base The value that they would have led to without the user.
 * @property {unknown} mine The value that it has, less what stopped actions wrote.
 * @property {string[]} writers The components and modules that wrote.
 */

/** Each change costs two snapshots. Beyond this many, the program's writers share one. */
const MAX_CHANGES = 8;

/** A snapshot for each action is taken only while it is cheap. */
const MAX_SIZE_FOR_ACTIONS = 2000;

/** @param {Change} change */
const isByProgram = change => [...change.authors].some(author => author.isProgram);

/** @param {unknown} value */
const isLarge = value => {
  const open = [value];
  for (const part of open) {
    if (open.length > MAX_SIZE_FOR_ACTIONS) return true;
    if (part instanceof Copy && !part.isBorrowed)
      open.push(...part.entries.values(), ...part.items.slice(0, MAX_SIZE_FOR_ACTIONS));
  }
  return false;
};

/** Stands for the functions that wrote before a page load. Any edit may be one of theirs. */
export const unknownMakers = { changedAt: 0, editedAt: 0 };

export class Journal {
  /** The functions that have written for the user. @type {Set<import('../scopes/scope.js').Cell>} */
  makers = new Set();
  /** The tags of the handlers that have. @type {Set<string>} */
  handlers = new Set();
  /** Some of that code has been edited since, so the value may not be what today's code would make. */
  isSuspect = false;
  /** @type {Change[]} */
  #changes = [];
  /** The change whose writes may go on. @type {Change | undefined} */
  #open;
  #isLarge;
  #state;
  #read;

  /**
   * @param {import('./state.js').State} state
   * @param {() => unknown} read Gives a snapshot of the value.
   * @param {Journal} [previous] That of the state's last version.
   */
  constructor(state, read, previous) {
    this.#state = state;
    this.#read = read;
    this.initial = read();
    this.#isLarge = isLarge(this.initial);
    if (!previous) return;
    this.makers = previous.makers;
    this.handlers = previous.handlers;
    this.isSuspect = previous.isSuspect;
    previous.clear();
  }

  get hasRecords() {
    return this.#changes.length > 0;
  }

  get hasProgramRecords() {
    return this.#changes.some(isByProgram);
  }

  get programValues() {
    this.seal();
    return [this.initial, ...this.#changes.filter(isByProgram).map(change => change.after)];
  }

  /** Whether a function that has written for the user was edited in this update. */
  get hasEditedMaker() {
    return [...this.makers].some(cell => (cell.editedAt ?? 0) > session.updateStart);
  }

  get hasEditedHandler() {
    return [...this.handlers].some(isEdited);
  }

  /** Where an author first wrote. @param {Author} author */
  traceOf(author) {
    return this.#changes.find(change => change.authors.has(author))?.trace;
  }

  /** @param {Author} author */
  isRecording(author) {
    return !!this.#open?.authors.has(author);
  }

  /**
   * Call before an author writes.
   * @param {Author} author
   */
  record(author) {
    author.states.add(this.#state);
    const isCrowded = author.isProgram && this.#changes.length >= MAX_CHANGES;
    if (isCrowded && this.#open && isByProgram(this.#open)) {
      this.#open.authors.add(author);
      return;
    }
    const last = this.seal();
    // An action is recorded only in case that an update stops it halfway. A tick is never halfway.
    if (!author.isProgram && (author.starter || this.#isLarge)) return;

    const change = { authors: new Set([author]), before: last ?? this.#read() };
    this.#isLarge = isLarge(change.before);
    this.#open = change;
    if (author.isProgram && this.#state.isPlain) this.#open.trace = new Error();
    this.#changes.push(change);
    if (isCrowded) this.#foldOldest();
    // The user does nothing before the microtasks are over. By then a finished action has had its record dropped.
    queueMicrotask(() => queueMicrotask(() => this.#open === change && this.seal()));
  }

  /** Closes the open change, and gives the value that it ended with. */
  seal() {
    const change = this.#open;
    this.#open = undefined;
    if (change) change.after = this.#read();
    return change?.after;
  }

  /**
   * The author's writes are the user's for good.
   * @param {Author} author
   * @returns {boolean} Whether the state is still in use.
   */
  forget(author) {
    for (const cell of author.calls) if (cell.editedAt !== undefined) this.makers.add(cell);
    if (author.handler) this.handlers.add(author.handler);
    for (const change of this.#changes) change.authors.delete(author);
    this.#changes = this.#changes.filter(change => change.authors.size > 0);
    if (!this.#open?.authors.size) this.#open = undefined;
    return !this.#state.isEnded;
  }

  clear() {
    for (const change of this.#changes) for (const author of change.authors) author.states.delete(this.#state);
    this.#changes = [];
    this.#open = undefined;
  }

  /** @returns {Summary} */
  summarize() {
    let mine = this.seal() ?? this.#read();
    const byProgram = this.#changes.filter(isByProgram);
    const stopped = this.#changes.filter(
      change => !isByProgram(change) && [...change.authors].some(author => author.isStopped),
    );
    for (const { before, after } of stopped.reverse()) mine = new Merge(after, before, mine).result;

    const start = byProgram.length ? byProgram[0].before : this.initial;
    const base = byProgram.reduce((value, { before, after }) => new Merge(before, value, after).result, start);
    const writers = byProgram.flatMap(change => [...change.authors].map(author => author.scope?.unit.kind ?? ''));
    return { initial: this.initial, start, base, mine, writers: [...new Set(writers)] };
  }

  #foldOldest() {
    const [first, second] = this.#changes.filter(isByProgram);
    if (!second || second === this.#open) return;
    first.after = new Merge(second.before, first.after, second.after).result;
    for (const author of second.authors) first.authors.add(author);
    this.#changes.splice(this.#changes.indexOf(second), 1);
  }
}
