// A resource that is made again starts with the data that it had. It asks again only when its question may have changed.

import { observer, read, untrack, within } from '../../reactive/graph.js';
import { session } from '../session.js';
import { equivalent } from './equivalent.js';
import { lasting, latestOf } from './keep.js';
import { Scope, spotOf, use } from './scopes.js';

/**
 * What the last run of a fetcher depended on.
 * @typedef {object} Fetch
 * @property {[import('../../reactive/graph.js').Source, unknown][]} reads
 * @property {Set<import('./scopes.js').Cell>} uses
 * @property {unknown[]} args Those of the function around it.
 * @property {number} at
 */

/**
 * @param {import('./keep.js').State} state
 * @param {import('./keep.js').Making} making
 */
export const keepResource = (state, { create, args: [fetcher], scope, site, isTopLevel }) => {
  const old = state.latest?.value ?? state.handle;
  const args = site?.usesArguments ? [scope.listKey, ...(scope.args ?? [])] : [];
  const value = old ? untrack(old) : state.carried?.value;
  const isAnswered = old && untrack(() => !old.loading() && old.error() === undefined);
  let unchanged =
    isAnswered && state.fetch && state.text === site?.text && isCurrent(state.fetch, args) ? state.fetch : undefined;

  /** @param {unknown} run */
  const fetchOrRecall = run => {
    if (!unchanged) return record(state, args, () => fetcher(run));
    for (const [source] of unchanged.reads) read(source);
    unchanged.uses.forEach(use);
    unchanged = undefined;
    return value;
  };

  const resource = create(fetchOrRecall, isAnswered || value !== undefined ? { value } : undefined);
  state.text = site?.text;
  state.carried = undefined;
  state.handle = isTopLevel ? lasting(state, resource, () => forwardToLatest(state)) : resource;
};

/** @param {import('./keep.js').State} state */
const forwardToLatest = state =>
  Object.assign(() => latestOf(state)(), {
    loading: () => latestOf(state).loading(),
    error: () => latestOf(state).error(),
    reload: () => state.latest?.value.reload(),
  });

/**
 * The successor of a computed value that has ended cannot be found, so the fetcher has to run to read it.
 * @param {Fetch} fetch
 * @param {unknown[]} args
 */
const isCurrent = (fetch, args) =>
  equivalent(fetch.args, args) &&
  [...fetch.uses].every(cell => cell.changedAt <= fetch.at) &&
  fetch.reads.every(([source, value]) => Object.is(source.value, value) && !source.ended);

/**
 * Runs a fetcher in a scope of its own, to learn which code it uses.
 * @param {import('./keep.js').State} state
 * @param {unknown[]} args
 * @param {() => unknown} fetcher
 */
const record = (state, args, fetcher) => {
  const reader = observer;
  const scope = new Scope('fetcher', '', spotOf());
  const node = scope.open();
  scope.attach(reader);
  try {
    return within(node, reader, fetcher);
  } finally {
    /** @type {Fetch['reads']} */
    const reads = [];
    for (let link = reader?.after_?.after_; link; link = link.after_) reads.push([link.source_, link.source_.value]);
    const uses = new Set(
      [...scope.descendants()].flatMap(part => [...(part.uses ?? []), ...(part.cell ? [part.cell] : [])]),
    );
    state.fetch = { reads, uses, args, at: session.clock };
  }
};
