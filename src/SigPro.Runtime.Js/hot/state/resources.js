// A resource that is made again starts with the data that it had. It asks again only when its answer may be another.

import { observer, read, untrack, within } from '../../reactive/graph.js';
import { authors, expectProgram, use } from '../effects/authors.js';
import { Scope, itemAt, spotOf, whenEnded } from '../scopes/scope.js';
import { emit, session } from '../session.js';
import { isOutdated, tagOf } from '../values/closures.js';
import { linkSuccessors } from '../values/merge.js';
import { equal, snapshot } from '../values/snapshot.js';

/** @typedef {import('./entries.js').Lasting} Lasting */
/** @typedef {import('../scopes/scope.js').Cell} Cell */

/**
 * What the last run of a fetcher depended on.
 * @typedef {object} Fetch
 * @property {any} resource
 * @property {[import('../../reactive/graph.js').Source, unknown][]} reads
 * @property {Set<Cell>} uses It is whole once the fetcher has answered.
 * @property {boolean} isRepeatable It has answered, and has done nothing else that an update would undo.
 * @property {string} tag
 * @property {unknown} args A snapshot of those of the function around it.
 * @property {number} at
 */

/**
 * @param {Lasting} state
 * @param {(fetcher: (run: unknown) => unknown, kept?: { value: unknown }) => any} create
 * @param {(run: unknown) => unknown} fetcher
 * @param {import('../types.js').Site | undefined} site
 */
export const keepResource = (state, create, fetcher, site) => {
  const spot = spotOf();
  const args = snapshot(site?.usesArguments ? [itemAt(spot), spot?.scope.item, ...(spot?.scope.args ?? [])] : []);
  const old = state.fetch;
  const hasData = !!old && untrack(() => !old.resource.loading() && old.resource.error() === undefined);
  const value = old && untrack(old.resource);
  let reusable = old && hasData && isCurrent(old, fetcher, args) ? old : undefined;
  // The old answer shows until the new one is there, unless the new code has failed to draw it.
  const kept = reusable || (hasData && !session.isCautious) ? { value } : undefined;
  if (kept && !reusable) emit('oldAnswer');

  /** @type {Fetch} */
  const fetch = {
    resource: undefined,
    reads: [],
    uses: new Set(),
    isRepeatable: false,
    tag: tagOf(fetcher),
    args,
    at: 0,
  };
  /** @param {unknown} run */
  const fetchOrRecall = run => {
    if (!reusable) return record(fetch, () => fetcher(run), fetch.resource ? undefined : value);
    for (const [source] of reusable.reads) read(source);
    reusable.uses.forEach(use);
    Object.assign(fetch, { reads: reusable.reads, uses: reusable.uses, at: reusable.at, isRepeatable: true });
    reusable = undefined;
    return value;
  };
  fetch.resource = create(fetchOrRecall, kept);
  state.fetch = fetch;
  return fetch.resource;
};

/**
 * The successor of a computed value that has ended cannot be found, so the fetcher has to run to read it.
 * @param {Fetch} fetch
 * @param {Function} fetcher
 * @param {unknown} args
 */
const isCurrent = (fetch, fetcher, args) =>
  fetch.isRepeatable &&
  fetch.tag === tagOf(fetcher) &&
  !isOutdated(fetch.tag) &&
  equal(fetch.args, args, true) &&
  [...fetch.uses].every(cell => (cell.editedAt ?? cell.changedAt) <= fetch.at) &&
  fetch.reads.every(([source, value]) => Object.is(source.value, value) && !source.ended);

/** @param {import('../effects/authors.js').Author} author */
const hasEffects = author => author.states.size > 0 || [...author.works].some(work => work.kind === 'drawing');

/**
 * Runs a fetcher in a scope of its own, to learn which code it uses, after its waits too.
 * @param {Fetch} fetch
 * @param {() => unknown} fetcher
 * @param {unknown} oldValue What the last version got. Whoever holds a part of it gets that part of the new answer.
 */
const record = (fetch, fetcher, oldValue) => {
  const reader = observer;
  const scope = new Scope('fetcher', '', spotOf());
  const node = scope.open();
  scope.attach(reader);
  /** @param {unknown} value */
  const conclude = value => {
    const parts = new Set(scope.descendants());
    const own = [...authors].filter(author => author.scope && parts.has(author.scope));
    fetch.uses = new Set([...parts].flatMap(part => [...(part.uses ?? []), ...(part.cell ? [part.cell] : [])]));
    fetch.isRepeatable = !own.some(hasEffects) && ![...parts].some(part => part.entries?.size);
    if (oldValue && linkSuccessors(snapshot(oldValue), snapshot(value))) emit('successors');
  };
  fetch.at = session.clock;
  fetch.isRepeatable = false;
  try {
    const answer = within(node, reader, fetcher);
    const finish = expectProgram();
    whenEnded(node, finish);
    Promise.resolve(answer)
      .then(conclude, () => {})
      .then(finish);
    return answer;
  } finally {
    fetch.reads = [];
    for (let link = reader?.after_?.after_; link; link = link.after_)
      fetch.reads.push([link.source_, link.source_.value]);
  }
};
