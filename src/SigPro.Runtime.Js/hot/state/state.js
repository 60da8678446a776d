// One piece of state through all versions of the code that makes it: a signal, a store or a variable.
//
// It records what the program writes. An update undoes those writes, lets the new program write, and merges in what is
// left: the user's changes. Until the user writes again, the state has two views. The program that is replaying its
// writes sees what a fresh load would. Everyone else sees the merged value.

import { batch, observer, within } from '../../reactive/graph.js';
import { authors, currentAuthor, programSpot, use } from '../effects/authors.js';
import { emit, note, session } from '../session.js';
import { Merge, linkSuccessors } from '../values/merge.js';
import { Renewal } from '../values/renew.js';
import { Copy, equal, restore, snapshot } from '../values/snapshot.js';
import { Journal, unknownMakers } from './journal.js';

/** @typedef {import('../effects/authors.js').Author} Author */
/** @typedef {import('./journal.js').Summary} Summary */
/** @typedef {import('../scopes/scope.js').Cell} Cell */

/**
 * Where the value lives.
 * @typedef {object} Slot
 * @property {() => unknown} get
 * @property {(value: unknown) => void} set Tells no one.
 * @property {() => void} [publish] Tells the readers. A plain variable has none to tell.
 */

/** Tells the readers of a store's object that it was changed behind the store's back. @type {WeakMap<object, () => void>} */
export const refreshers = new WeakMap();

/** Each change of view takes time in proportion to the value. Beyond this many, a mere read causes none. */
const MAX_VIEW_CHANGES = 16;

/** Those that show the program's view now. @type {Set<State>} */
const inProgramView = new Set();

/** Those with user's changes that wait for the new program's writes. @type {Set<State>} */
export const unsettled = new Set();

/** Those that the user has ever written, and that may therefore hold old code. @type {Set<State>} */
export const written = new Set();

/** Gives all state its merged view. */
export const showUser = () => {
  if (inProgramView.size) batch(() => inProgramView.forEach(state => state.showMerged()));
};

export class State {
  /** @type {import('./entries.js').Entry | undefined} */
  entry;
  /** What the program holds, for a signal or store. @type {any} */
  handle;
  /** @type {import('../types.js').Site | undefined} */
  site;
  /** As the console calls it. */
  title = '';
  isEnded = false;
  /** Its writers and those who read it once depend on this. @type {Cell} */
  cell = { changedAt: 0 };
  /** All who have read an object from it depend on this. @type {Cell} */
  contents = { changedAt: 0 };
  /** @type {Journal | undefined} */
  journal;
  /** From before a page load. @type {Summary | undefined} */
  carried;
  /** @type {Slot} */
  #slot = { get: () => undefined, set: () => {} };
  /** The user's changes, while they are merged with each write of the new program. @type {Summary | undefined} */
  #pending;
  /** The program's value, while the merged one is shown. @type {unknown} */
  #programValue;
  /** What the running update found, so that each of its attempts starts from the same. */
  #captured = /** @type {{ at: number, summary: Summary, isDiscarded?: boolean } | undefined} */ (undefined);
  /** @type {Set<object>} */
  #restored = new Set();
  #begunAt = -1;
  #viewChanges = 0;
  /** The arguments that were written in the call which made it. @type {string | undefined} */
  #callFacts;
  /** Its scope has ended in an update, and it has not begun again. */
  #isWaiting = false;
  /** What the last merge could not keep. @type {string | undefined} */
  #loss;

  /** @param {string} kind */
  constructor(kind) {
    this.kind = kind;
  }

  get isPlain() {
    return !this.#slot.publish;
  }

  get value() {
    this.showMerged();
    return this.#slot.get();
  }

  /**
   * Whether the code that runs again may simply go on with the state as it is.
   * @param {unknown} initial
   * @param {boolean} [byText]
   */
  canContinue(initial, byText) {
    const isUntouched = !!this.journal && !this.journal.hasRecords && this.#captured?.at !== session.updateStart;
    return isUntouched && equal(this.journal?.initial, snapshot(initial, this), byText);
  }

  /**
   * Starts a new version of the state, whose slot holds its initial value.
   * @param {Slot} slot
   * @param {import('../types.js').Site | undefined} site
   */
  begin(slot, site) {
    const old = this.journal ? this.capture() : this.carried;
    const oldSite = this.site;
    const oldFacts = this.#callFacts;
    this.#callFacts = JSON.stringify(this.entry?.scope.call?.facts);
    // A value from outside the program, such as a global, still has the user's changes in it.
    if (old?.initial instanceof Copy && old.initial.source === slot.get()) restore(old.initial);
    inProgramView.delete(this);
    this.#slot = slot;
    this.#begunAt = session.updateStart;
    this.#isWaiting = false;
    this.site = site;
    this.journal = new Journal(this, () => this.#snapshot(), this.journal);
    if (this.carried && site?.isCache) this.journal.makers.add(unknownMakers);
    this.carried = undefined;
    if (!old) return;

    const { initial } = this.journal;
    // `$(Date.now())` gives another value each time, which is no edit.
    const isEdited = !site?.varies || oldSite?.text !== site.text || (!!oldFacts && oldFacts !== this.#callFacts);
    const [start, base, mine] = [old.start, old.base, old.mine].map(
      value => new Merge(old.initial, initial, value, isEdited),
    );
    if (isEdited && mine.hasConflict) this.#noteEdit(oldSite, old.initial, initial);
    if (mine.hasLoss) note(`Reset part of ${this.title}: an item that you had changed is no longer in the code.`);
    if (linkSuccessors(old.initial, initial)) emit('successors');
    this.cell.changedAt = session.clock;
    // The user's objects are merged in place, which no signal tells of.
    if (initial instanceof Copy && written.has(this)) this.contents.changedAt = session.clock;
    this.#replay({ ...old, initial, start: start.result, base: base.result, mine: mine.result }, start.result);
  }

  /** Undoes what the program and stopped actions wrote. Whoever wrote or read it is out of date afterwards. */
  restart() {
    const summary = this.capture();
    const journal = /** @type {Journal} */ (this.journal);
    if (this.isPlain || journal.hasProgramRecords) this.cell.changedAt = ++session.clock;
    // A variable starts again when its scope does, and that scope's cleanups still need the old value.
    this.#isWaiting = !this.entry || this.isPlain;
    if (this.#isWaiting) return;
    journal.clear();
    this.#begunAt = session.updateStart;
    this.#replay(summary, summary.start);
  }

  /**
   * Drops the user's changes for the rest of this update, or with no reason takes that back.
   * @param {string} [reason]
   */
  discard(reason) {
    this.capture();
    if (this.#captured) this.#captured.isDiscarded = !!reason;
    if (reason) note(`Reset ${this.title}: ${reason}.`);
    this.restart();
  }

  /** @returns {Summary} */
  capture() {
    if (this.#captured?.at !== session.updateStart || (!session.updating && !this.#isWaiting)) {
      this.#captured = { at: session.updating ? session.updateStart : -1, summary: this.#summarize() };
    }
    const { summary, isDiscarded } = this.#captured;
    return isDiscarded ? { ...summary, start: summary.initial, base: summary.initial, mine: summary.initial } : summary;
  }

  /** Whether it holds anything that a fresh load would not. */
  get hasUserChanges() {
    const summary = this.carried ?? (written.has(this) ? this.capture() : undefined);
    return !!summary && !(equal(summary.base, summary.mine) && equal(summary.initial, summary.start));
  }

  /** Call before the value is read. */
  willRead() {
    const spot = programSpot();
    if (spot) use(observer ? this.contents : this.cell);
    if (!this.#pending && !inProgramView.size) return;
    // What an effect or a row reads, it reads for the page as the user has left it.
    const unit = !observer && !spot?.isReactive && spot?.scope.unit;
    const isWriter = unit && (unit === this.entry?.scope.unit || this.#pending?.writers.includes(unit.kind));
    const mayChangeView = inProgramView.has(this) || (written.has(this) && this.#viewChanges < MAX_VIEW_CHANGES);
    if (isWriter && this.#pending && mayChangeView && currentAuthor().isReplay) this.#showProgram();
    else showUser();
  }

  /** Call before the value is written. It gives whether the write is the program's alone, and to be told to no one. */
  willWrite() {
    const journal = /** @type {Journal} */ (this.journal);
    if (session.isCleaningUp) {
      this.capture();
      emit('cleanupWrite', this);
      return false;
    }
    const author = currentAuthor();
    if (journal.isRecording(author)) return inProgramView.has(this);

    if (author.isProgram) use(this.cell);
    if (author.isProgram && author.isReplay) this.#prepareReplay(author);
    else this.settle();
    if (!author.isProgram) {
      session.activity++;
      written.add(this);
    }
    journal.record(author);
    authors.add(author);
    return inProgramView.has(this);
  }

  /** @param {Author} author */
  forgetAuthor(author) {
    if (this.journal?.forget(author)) written.add(this);
  }

  /** Makes the merged value the only one. */
  settle() {
    showUser();
    this.#pending = undefined;
    this.#programValue = undefined;
    if (unsettled.delete(this)) this.sayLoss();
  }

  /** The update is over. */
  sayLoss() {
    if (!this.#isWaiting && !session.updating) this.#captured = undefined;
    if (this.#loss) note(this.#loss);
    this.#loss = undefined;
  }

  showMerged() {
    if (!inProgramView.delete(this)) return;
    const program = this.journal?.seal() ?? this.#snapshot();
    this.#programValue = program;
    const pending = this.#pending;
    if (pending) {
      const merge = new Merge(pending.base, program, pending.mine);
      const renewal = new Renewal(merge.result, [program]);
      this.#loss = describeLoss(this.title, merge);
      if (renewal.obstacle) {
        note(`Reset ${this.title}: ${renewal.obstacle}.`);
        this.#pending = undefined;
        this.#loss = undefined;
      } else {
        const isUsersObject =
          merge.result instanceof Copy && merge.result.source !== /** @type {Copy} */ (program)?.source;
        if (this.kind === 'signal' && isUsersObject && !equal(merge.result, pending.mine)) renewal.detach();
        this.#slot.set(restore(renewal.result, this.#restored));
      }
      if (linkSuccessors(pending.base, program)) emit('successors');
    }
    this.#publish();
  }

  /**
   * Replaces what the user's value holds of the old program. It gives why that cannot be done, if it cannot.
   * @returns {string | undefined}
   */
  renew() {
    if (inProgramView.has(this) || !this.journal) return undefined;
    const renewal = new Renewal(this.#snapshot(), this.journal.programValues);
    if (renewal.obstacle || !renewal.isChanged) return renewal.obstacle;
    if (this.kind === 'signal') renewal.detach();
    this.#slot.set(restore(renewal.result, this.#restored));
    this.#publish();
    if (session.updating) {
      this.cell.changedAt = ++session.clock;
      this.contents.changedAt = session.clock;
    }
    return undefined;
  }

  /**
   * For the inspector: gives it an earlier value, as a write of the user.
   * @param {unknown} value A snapshot.
   */
  reset(value) {
    this.willWrite();
    this.#slot.set(restore(value, this.#restored));
    this.#publish();
  }

  end() {
    this.isEnded = true;
    written.delete(this);
    unsettled.delete(this);
    inProgramView.delete(this);
    this.journal?.clear();
  }

  #snapshot() {
    return within(null, null, () => snapshot(this.#slot.get(), this));
  }

  #publish() {
    const restored = this.#restored;
    this.#restored = new Set();
    const tell = () => {
      this.#slot.publish?.();
      for (const object of restored) refreshers.get(object)?.();
    };
    within(null, null, () => batch(tell));
  }

  /** @returns {Summary} */
  #summarize() {
    // The new program has not finished, so the last update's changes are still all that the user did.
    if (this.#pending && unsettled.has(this)) return this.#pending;
    this.showMerged();
    return /** @type {Journal} */ (this.journal).summarize();
  }

  /**
   * @param {Summary} summary
   * @param {unknown} programValue
   */
  #replay(summary, programValue) {
    this.#pending = summary;
    this.#viewChanges = 0;
    unsettled.add(this);
    if (!equal(summary.base, summary.mine) || !equal(summary.initial, summary.start)) written.add(this);
    // After a page load, the user's part of it has to be made first.
    const renewal = new Renewal(programValue, [summary.initial]);
    this.#programValue = renewal.obstacle ? summary.initial : renewal.result;
    if (renewal.obstacle) note(`Reset ${this.title}: ${renewal.obstacle}.`);
    inProgramView.delete(this);
    this.#showProgram();
  }

  /** @param {Author} author */
  #prepareReplay(author) {
    const journal = /** @type {Journal} */ (this.journal);
    if (session.updating && this.#begunAt !== session.updateStart && (this.isPlain || journal.hasProgramRecords)) {
      // A new writer has to take its turn among the others, as in a fresh load.
      this.cell.changedAt = ++session.clock;
    }
    if (!this.#pending && written.has(this)) {
      const summary = this.capture();
      this.#replay(summary, summary.base);
    }
    const writer = author.scope?.unit.kind ?? '';
    if (this.#pending?.writers.includes(writer) === false) this.#pending.writers.push(writer);
    const pending = this.#pending;
    if (!pending) return;
    if (written.has(this)) this.#showProgram();
    // There is nothing to merge, but other state may hold the objects that this write replaces.
    else queueMicrotask(() => linkSuccessors(pending.base, this.#snapshot()) && emit('successors'));
  }

  #showProgram() {
    if (inProgramView.has(this)) return;
    if (!inProgramView.size) queueMicrotask(showUser);
    inProgramView.add(this);
    this.#viewChanges++;
    this.#slot.set(restore(this.#programValue, this.#restored));
  }

  /**
   * @param {import('../types.js').Site | undefined} oldSite
   * @param {unknown} before
   * @param {unknown} after
   */
  #noteEdit(oldSite, before, after) {
    const isPlain = !(before instanceof Copy) && !(after instanceof Copy);
    const isSameText = oldSite?.initial === this.site?.initial;
    const [from, to] = isSameText && isPlain ? [String(before), String(after)] : [oldSite?.initial, this.site?.initial];
    note(`Reset ${this.title}: its initial value changed${from === to ? '' : ` from ${from} to ${to}`}.`);
  }
}

/**
 * @param {string} title
 * @param {Merge} merge
 */
const describeLoss = (title, merge) => {
  if (merge.hasLoss) return `Reset part of ${title}: the program no longer makes an item that you had changed.`;
  return merge.hasConflict ? `Kept your value of ${title}, though the program now sets another.` : undefined;
};
