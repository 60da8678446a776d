// Ends old code: runs its cleanups, stops what it began, and takes back what it wrote.

import { batch, within } from '../../reactive/graph.js';
import { rememberPage, rememberView } from '../page/view-state.js';
import { emit, note, on, session } from '../session.js';
import { isEdited } from '../values/closures.js';
import { replacedNodes } from '../values/renew.js';
import { authors, runsLater } from './authors.js';

/** @typedef {import('../scopes/scope.js').Scope} Scope */
/** @typedef {import('./authors.js').Author} Author */
/** @typedef {import('../state/state.js').State} State */

/** Ends an update that only a page load can finish. */
export class ReloadNeeded extends Error {}

/** @type {Set<State>} */
const writtenByCleanup = new Set();
on('cleanupWrite', state => writtenByCleanup.add(state));

/** @param {Scope | undefined} scope */
const moduleOf = scope => scope?.unit.cell?.module ?? scope?.unit.module;

/**
 * @param {Scope[]} targets Modules and instances. Each is to run again, or has gone.
 */
export const endScopes = targets => {
  const ending = new Set(targets.flatMap(target => target.descendants(child => !child.view?.outlivesParent)));
  const modules = new Set(targets.map(target => target.module));
  /** @param {Author} author */
  const isEnding = author => ending.has(/** @type {Scope} */ (author.liveScope));
  // An action goes on in code that stays. It is cut off where it would go on in the code that is replaced.
  /** @param {Author} author */
  const isCutOff = author =>
    [...author.works].some(
      work =>
        runsLater(work) && (modules.has(work.module) || (isEnding(author) && work.module === moduleOf(author.scope))),
    );
  const stopping = [...authors].filter(author => (author.isProgram ? isEnding(author) : isCutOff(author)));

  for (const author of authors) {
    for (const { reason, module, isUndoneByCleanup } of author.handOvers) {
      const isOld = author.isProgram ? isEnding(author) : modules.has(module);
      if (isOld && !(isUndoneByCleanup && author.scope?.unit.hasCleanup)) throw new ReloadNeeded(reason);
    }
  }

  // All first, since reading a scroll position after a change makes the browser lay the page out.
  const drawings = stopping.some(author => [...author.works].some(work => work.kind === 'drawing'));
  if (drawings) rememberPage();
  else for (const { view } of targets) rememberView(view?.nodes?.() ?? []);
  stopAuthors(stopping, targets);
};

/**
 * @param {Author[]} stopping
 * @param {Scope[]} targets
 */
const stopAuthors = (stopping, targets) => {
  for (const author of stopping) author.isStopped = true;
  if (stopping.some(author => !author.isProgram && author.isUnfinished && !author.states.size)) {
    note('Stopped a timer, listener or request that you had started in the old code.');
  }
  const removals = new MutationObserver(() => {});
  removals.observe(document, { childList: true, subtree: true });
  const endAll = () => {
    session.isCleaningUp = true;
    try {
      for (const target of targets) {
        if (target.isEnded) continue;
        if (target.view) target.view.end();
        else target.close();
        target.uses = undefined;
      }
      for (const author of stopping.toReversed()) author.stop();
    } finally {
      session.isCleaningUp = false;
    }
    restartWrittenBy(stopping);
  };
  try {
    // One batch, so that no effect sees what the cleanups wrote.
    within(null, null, () => batch(endAll));
  } finally {
    for (const record of removals.takeRecords()) record.removedNodes.forEach(node => replacedNodes.add(node));
    removals.disconnect();
  }
};

/** @param {Author[]} stopped */
const restartWrittenBy = stopped => {
  const states = new Set(writtenByCleanup);
  writtenByCleanup.clear();
  for (const author of stopped) {
    for (const state of author.states) {
      if (state.isEnded) continue;
      states.add(state);
      if (!author.isProgram)
        note(`Reset ${state.title}: the action that changed it was still running in the old code.`);
      else if (state.isPlain && state.entry) emit('widened', { state, trace: state.journal?.traceOf(author) });
    }
  }
  for (const state of states) state.restart();
};

/** Takes away what the user's actions have drawn with code that has been edited since. */
export const endOldDrawings = () => {
  /** @param {Author} author */
  const isOld = ({ handler, calls, works }) =>
    (handler ? isEdited(handler) : [...works].some(work => (work.module?.editedAt ?? 0) > session.updateStart)) ||
    [...calls].some(cell => (cell.editedAt ?? 0) > session.updateStart);
  for (const author of [...authors]) {
    const drawings = [...author.works].filter(work => work.kind === 'drawing');
    if (author.isProgram || !drawings.length || !isOld(author)) continue;
    const shown = document.querySelectorAll('*').length;
    for (const work of drawings.reverse()) {
      author.works.delete(work);
      work.stop();
    }
    if (document.querySelectorAll('*').length < shown)
      note('Reset what an event handler had added to the page: its code changed.');
    author.retire();
  }
};
