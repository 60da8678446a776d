// Tells the developer what each update did, in the console and for the inspector.

import { log, on, session } from './session.js';

/** The latest update. */
export const report = {
  /** Which step it took, and for which files. */
  summary: '',
  /** What it has reset, and why it did more than swap components. @type {Set<string>} */
  notes: new Set(),
};

/** They are said once the update has worked. @type {Set<string>} */
const unsaid = new Set();

/** The modules that it ran again though they were not edited. @type {string[]} */
let rerun = [];

const sayNotes = () => {
  for (const text of unsaid.difference(report.notes)) {
    report.notes.add(text);
    log(text);
  }
  unsaid.clear();
};

/** @param {string[]} urls */
const list = urls => urls.map(url => url.slice(1)).join(', ');

on('note', text => {
  unsaid.add(text);
  if (!session.updating) sayNotes();
});
on('updating', () => {
  report.notes.clear();
  rerun = [];
});
// What a failed attempt had to say no longer holds.
on('retrying', () => unsaid.clear());
on('rerun', modules => {
  rerun = [...modules].map(module => module.url);
});
on('updated', ({ urls, milliseconds }) => {
  sayNotes();
  if (!urls.length) return;
  const time = milliseconds ? ` in ${Math.round(milliseconds)} ms` : '';
  const step = milliseconds && rerun.length ? `by running ${list(rerun)} again` : 'in place';
  report.summary = `Updated ${list(urls)}${time}, ${step}.`;
  log(report.summary);
});
