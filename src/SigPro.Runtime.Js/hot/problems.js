// Gathers what is wrong from the modules, the page and the server, and keeps the overlay in step with it.

import { send } from './connection.js';
import { Fault } from './faults.js';
import { modules } from './modules/module.js';
import { drawErrors } from './page/instances.js';
import { emit, on, session } from './session.js';

/** @typedef {import('./types.js').Problem} Problem */

/** From the server, by their source. @type {Map<string, Problem[]>} */
const reported = new Map();

/** Thrown by a draw outside an update, as when the user opens a page. @type {Fault | undefined} */
let drawFault;

/** Those whose place the server has been asked for. @type {Map<number, Fault>} */
const asked = new Map();
let lastQuestion = 0;
let shown = '[]';
let isScheduled = false;

const faults = () =>
  new Set([...[...modules.values()].flatMap(module => module.fault ?? []), ...(drawFault ? [drawFault] : [])]);

export const hasFaults = () => faults().size > 0;

/** @type {WeakSet<Fault>} */
const logged = new WeakSet();

const refresh = () => {
  isScheduled = false;
  if (session.updating) return;
  const current = [...faults()];
  for (const fault of current) {
    if (fault.question && send({ ...fault.question, id: ++lastQuestion })) {
      asked.set(lastQuestion, fault);
      fault.question = undefined;
    }
    if (logged.has(fault)) continue;
    logged.add(fault);
    console.error(fault.error);
    emit('hot:error', { type: 'error', err: fault.error });
    shown = '';
  }
  for (const [id, fault] of asked) if (!current.includes(fault)) asked.delete(id);

  const all = [...current.flatMap(fault => fault.problems), ...[...reported.values()].flat()];
  const problems = [...new Map(all.map(problem => [JSON.stringify(problem), problem])).values()];
  if (JSON.stringify(problems) === shown) return;
  shown = JSON.stringify(problems);
  emit('problems', problems);
};

export const refreshSoon = () => {
  if (!isScheduled) queueMicrotask(refresh);
  isScheduled = true;
};

/**
 * @param {string} source
 * @param {Problem[]} problems
 */
export const setReported = (source, problems) => {
  reported.set(source, problems);
  refreshSoon();
};

/** A new server reports anew whatever is still wrong. */
export const clearReported = () => {
  reported.clear();
  refreshSoon();
};

/**
 * @param {number} id
 * @param {Problem[]} problems
 */
export const setLocated = (id, problems) => {
  const fault = asked.get(id);
  if (fault) fault.problems = problems;
  refreshSoon();
};

/** @param {Fault | undefined} fault */
const setDrawFault = fault => {
  drawFault = fault;
  refreshSoon();
};

on('fault', refreshSoon);
on('updated', refreshSoon);
on('drawFault', setDrawFault);
on('updating', () => setDrawFault(undefined));
on('thrown', error => {
  if (!session.updating && ![...faults()].some(fault => fault.error === error)) setDrawFault(Fault.thrown(error));
});
addEventListener(
  'error',
  ({ error }) => error != null && (session.updating || drawErrors.has(error)) && emit('thrown', error),
);
