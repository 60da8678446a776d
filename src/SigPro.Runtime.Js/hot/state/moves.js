// An edit may move a component out of reach of its state: into a new component, a function that a wrapper calls, or a new layout.

import { on, session } from '../session.js';

/** @typedef {import('./scopes.js').Scope} Scope */
/** @typedef {import('./memory.js').Memory} Memory */
/** @typedef {import('./memory.js').Keepsake & { memory: Memory }} Keepsake */
/** @typedef {Pick<Scope, 'kind' | 'call' | 'serial'> & { row: unknown, holder: Memory, keepsake: Keepsake }} Departure */

/** Calls that the last update has added, removed or given other surroundings. @type {Set<import('../types.js').Site>} */
export const movedSites = new Set();

/** The instances that it has ended. @type {Departure[]} */
const departures = [];

/** Those that it has drawn with no state to take, outer ones first. @type {Scope[]} */
const newcomers = [];

/** @param {Pick<Scope, 'call'>} instance */
const hasMoved = ({ call }) => !call || movedSites.has(call);

/** @param {Scope | undefined} scope @returns {unknown} */
const rowOf = scope => scope && (scope.listKey ?? rowOf(scope.parent));

/** @param {Memory} memory @returns {boolean} */
const holdsState = memory => memory.all().some(keepsake => !keepsake.memory || holdsState(keepsake.memory));

/** Takes the state of the first that fits out of its old place. @param {Scope} scope @param {Departure[]} candidates */
const claim = (scope, candidates) => {
  const ownRow = rowOf(scope);
  for (const { kind, call, row, holder, keepsake } of candidates) {
    const isSameCall =
      kind === scope.kind && (!call || !scope.call || call.text === scope.call.text) && Object.is(row, ownRow);
    if (isSameCall && holdsState(keepsake.memory) && holder.remove(keepsake)) return keepsake.memory;
  }
  return undefined;
};

/** @param {Scope} scope @param {Memory} holder @param {Keepsake} keepsake */
export const noteDeparture = (scope, holder, keepsake) =>
  void departures.push({
    kind: scope.kind,
    call: scope.call,
    serial: scope.serial,
    row: rowOf(scope),
    holder,
    keepsake,
  });

/**
 * For an instance that has found no state in its place. A page under a new layout comes after the update, and can take its own at once.
 * @param {Scope} scope
 */
export const findMoved = scope => {
  if (session.updating) newcomers.push(scope);
  return session.updating || scope.call
    ? undefined
    : claim(
        scope,
        departures.filter(({ call }) => !call),
      );
};

/** Only when all is drawn is it known what state is left over. So an instance that has moved is drawn once more. */
export const followMoves = () => {
  const candidates = departures.filter(hasMoved).sort((first, second) => first.serial - second.serial);
  for (const scope of newcomers.filter(hasMoved)) {
    const memory = !scope.isEnded && scope.view?.isPossible() && claim(scope, candidates);
    if (memory) scope.view?.redraw(memory);
  }
};

on('updated', () => session.updating || (newcomers.length = 0));
on('hot:beforeUpdate', () => {
  movedSites.clear();
  departures.length = 0;
});
