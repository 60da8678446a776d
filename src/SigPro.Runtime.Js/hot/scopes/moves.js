// An edit may move a component out of reach of its state: into a new component, a wrapper's callback or a new layout.

import { on, session } from '../session.js';
import { itemIdentityOf, statesIn } from './memory.js';
import { movedSites } from './sites.js';

/** @typedef {import('./scope.js').Scope} Scope */
/** @typedef {import('./memory.js').Memory} Memory */
/** @typedef {import('./memory.js').Leftover & { memory: Memory }} Leftover */
/** @typedef {Pick<Scope, 'kind' | 'call'> & { row?: string, holder: Memory, leftover: Leftover }} Departure */

/** The instances that the last update has ended. @type {Departure[]} */
const departures = [];

/** Those that it has drawn with no state to take, outer ones first. @type {Scope[]} */
const newcomers = [];

/** @param {Pick<Scope, 'call'>} instance */
const hasMoved = ({ call }) => !call || movedSites.has(call);

/** @param {Scope | undefined} scope @returns {string | undefined} */
const rowOf = scope => scope && (itemIdentityOf({ key: '', item: scope.item }) ?? rowOf(scope.parent));

/**
 * Takes state out of its old place, if exactly one call of the same function with the same arguments has left any.
 * @param {Scope} scope
 * @param {Departure[]} candidates
 */
const claim = (scope, candidates) => {
  const { signature } = scope.evidence;
  const fitting = candidates.filter(
    ({ kind, call, row, holder, leftover }) =>
      kind === scope.kind &&
      (call && scope.call ? call.text === scope.call.text : leftover.signature === signature) &&
      row === rowOf(scope) &&
      holder.all().includes(leftover) &&
      statesIn(leftover).length > 0,
  );
  if (fitting.length !== 1) return undefined;
  fitting[0].holder.remove(fitting[0].leftover);
  return fitting[0].leftover.memory;
};

/** @param {Scope} scope @param {Memory} holder @param {Leftover} leftover */
export const noteDeparture = (scope, holder, leftover) => {
  if (hasMoved(scope)) departures.push({ kind: scope.kind, call: scope.call, row: rowOf(scope), holder, leftover });
};

/**
 * For an instance that has found no state in its place. One that comes after the update can take its own at once.
 * @param {Scope} scope
 */
export const findMoved = scope => {
  if (!departures.length || !hasMoved(scope)) return undefined;
  if (!session.updating) return claim(scope, departures);
  newcomers.push(scope);
  return undefined;
};

/** Only when all is drawn is it known what state is left over. So an instance that has moved is drawn once more. */
export const followMoves = () => {
  /** @type {Map<Scope, Memory>} */
  const moved = new Map();
  for (const scope of newcomers.splice(0)) {
    let outer = scope.parent;
    while (outer && !moved.has(outer)) outer = outer.parent;
    const memory = !outer && !scope.isEnded && scope.view?.isPossible() && claim(scope, departures);
    if (memory) moved.set(scope, memory);
  }
  return moved;
};

const forget = () => {
  departures.length = 0;
  newcomers.length = 0;
};
on('updating', forget);
on('input', forget);
