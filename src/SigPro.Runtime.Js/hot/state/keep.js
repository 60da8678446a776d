// Stands in for `$`, `store` and their kin: it hands out the object that the same call made before the update, if there is one.

import { createComputation, createSource, dispose, owner, read, untrack, within, write } from '../../reactive/graph.js';
import { isNode } from '../page/placement.js';
import { session } from '../session.js';
import { cacheAt } from './caches.js';
import { equivalent, isObject, unique } from './equivalent.js';
import { keepResource } from './resources.js';
import { isInInitialValue, keyOf, orderOf, spotOf, whenEnded } from './scopes.js';
import { copyData, membersOf, renewMembers } from './stores.js';

/** @typedef {import('../types.js').Site} Site */
/** @typedef {import('./scopes.js').Scope} Scope */

/**
 * One piece of state, through all the versions of the code that makes it.
 * @typedef {object} State
 * @property {string} kind
 * @property {any} handle What the program holds. None yet for state that came across a page load.
 * @property {import('./scopes.js').Owner} [owner] Of what the handle needs for as long as it is kept, such as a storage listener.
 * @property {string} [text] The hash of its initial value's source.
 * @property {string} [source] The start of that source.
 * @property {unknown} [initial]
 * @property {() => unknown} [pristine] Gives the initial value, for the inspector's reset.
 * @property {Entry} [entry] Where it is in use.
 * @property {object} [original] The object behind a store.
 * @property {string} [code] The hash of a store's methods and getters.
 * @property {import('./stores.js').Member[]} [members]
 * @property {unknown} [storageKey]
 * @property {{ value: any }} [carried] Its value before the page load.
 * @property {import('../../reactive/graph.js').Source} [latest] What a lasting handle passes its calls to.
 * @property {import('./resources.js').Fetch} [fetch]
 */

/** State in the scope that made it. @typedef {import('./memory.js').Keepsake & { name: string, state: State }} Entry */

/**
 * @typedef {object} Making
 * @property {(...args: any[]) => any} create
 * @property {any[]} args
 * @property {Scope} scope
 * @property {Site | undefined} site
 * @property {boolean} isTopLevel
 * @property {string} name
 */

/**
 * @param {string} kind
 * @param {(...args: any[]) => any} create
 * @param {any[]} args
 */
export const keep = (kind, create, args) => {
  const spot = spotOf();
  const isTopLevel = !!spot?.scope.module && owner === spot.scope.owner;
  // A computed value has no state of its own. It has to last only when others hold on to it: importers, or a value that is kept.
  if (!spot || (kind === 'computed' && !isTopLevel && !isInInitialValue(spot))) return markUnique(create(...args));

  const { scope } = spot;
  const site = spot.path === spot.firstPath ? undefined : spot.path?.site;
  const name = site?.label || site?.callee || kind;
  const state = addEntry(spot, kind, keyOf(spot.path) + kind, name);
  const making = { create, args, scope, site, isTopLevel, name };
  if (kind === 'computed') state.handle = lasting(state, create(...args), () => followLatest(state, create));
  else if (kind === 'resource') keepResource(state, making);
  else keepValue(state, making);
  return markUnique(state.handle);
};

/**
 * The state that waits under this key, or a new one. It is the scope's until the current owner ends.
 * @param {import('./scopes.js').Spot} spot
 * @param {string} kind
 * @param {string} key
 * @param {string} name
 * @returns {State}
 */
export const addEntry = (spot, kind, key, name) => {
  const { scope } = spot;
  const cache = cacheAt(spot, kind);
  const waiting = cache?.wasEmptied ? undefined : scope.memory.take(key, spot.row)?.state;
  /** @type {State} */
  const state = cache?.waiting.shift() ?? (waiting && !waiting.entry ? waiting : { kind, handle: undefined });
  const entry = (state.entry = { key, order: orderOf(spot), name, state, ...spot.row });
  cache?.states.push(state);
  scope.isNeeded = true;
  (scope.entries ??= new Set()).add(entry);
  whenEnded(/** @type {import('./scopes.js').Owner} */ (owner), () => {
    scope.entries?.delete(entry);
    if (state.entry !== entry) return;
    state.entry = undefined;
    if (session.updating) scope.memory.put(entry);
    else if (state.owner) dispose(state.owner);
  });
  return state;
};

/** @param {any} handle */
const markUnique = handle => (unique.add(handle), handle);

/** @param {State} state */
export const latestOf = state => read(/** @type {import('../../reactive/graph.js').Source} */ (state.latest));

/**
 * A function of its own, because a closure that lasts would keep alive all that its maker could see.
 * @param {State} state
 * @param {(fn: () => unknown) => unknown} createComputed
 */
const followLatest = (state, createComputed) => within(null, null, () => createComputed(() => latestOf(state)()));

/**
 * A handle that stays the same object while what stands behind it is made anew.
 * @param {State} state
 * @param {unknown} latest
 * @param {() => unknown} createHandle
 */
export const lasting = (state, latest, createHandle) => {
  if (state.latest) write(state.latest, latest);
  else state.latest = createSource(latest);
  return state.handle ?? createHandle();
};

/**
 * @param {State} state
 * @param {Making} making
 */
const keepValue = (state, making) => {
  const {
    create,
    args: [initial, storageKey],
    site,
  } = making;
  const before = { ...state };
  const isEdited = state.text !== undefined && isInitialEdited(state, site, initial);
  const pristine = pristineOf(state.kind, initial);
  Object.assign(state, {
    text: site?.text ?? '',
    source: site?.initial,
    initial,
    pristine,
    storageKey,
    carried: undefined,
  });
  if (state.kind === 'store') Object.assign(state, { code: site?.code, members: membersOf(initial) });
  if (session.updating) session.undo.push(() => Object.assign(state, before, { entry: state.entry }));
  if (isEdited && state.kind !== 'context') noteReset(making, before, state);

  const isSignal = state.kind === 'signal' || state.kind === 'persisted';
  if (!state.handle || storageKey !== before.storageKey || (isEdited && !isSignal)) {
    const carried = isEdited ? undefined : before.carried;
    if (before.owner) dispose(before.owner);
    state.owner = within(null, null, () => createComputation(null));
    state.handle = within(state.owner, null, () =>
      carried && !isSignal ? create(carried.value) : create(...making.args),
    );
    if (carried && isSignal) within(null, null, () => state.handle(() => carried.value));
    if (state.kind === 'store') state.original = carried ? carried.value : initial;
    if (state.kind === 'store' && carried) renewMembers(state, { ...state, members: [] });
  } else if (state.kind === 'store') {
    renewMembers(state, before);
  }
  // Nodes that the old version drew have stopped updating.
  if (isSignal && (isEdited || (isNode(before.initial) && untrack(state.handle) === before.initial))) {
    const { handle } = state;
    const value = untrack(handle);
    if (session.updating) session.undo.push(() => handle(() => value));
    within(null, null, () => handle(() => initial));
  }
};

/**
 * Goes by the source, since `$(Date.now())` gives another value each time. Where the source is elsewhere, the value has to tell.
 * @param {State} state
 * @param {Site | undefined} site
 * @param {unknown} initial
 */
const isInitialEdited = (state, site, initial) => {
  const isOwnCall = site?.initial !== undefined;
  const hasOtherText = state.text !== (site?.text ?? '');
  const hasOtherValue = !!state.handle && !isObject(initial) && !equivalent(state.initial, initial);
  return isOwnCall ? hasOtherText || (!!site.imported && hasOtherValue) : hasOtherText && hasOtherValue;
};

/**
 * @param {Making} making
 * @param {State} before
 * @param {State} after
 */
const noteReset = ({ name, site }, before, after) => {
  const [from, to] = [before, after].map(state =>
    before.source === after.source && !isObject(state.initial) ? String(state.initial) : state.source,
  );
  const where = [site?.within, site?.id.slice(1, site.id.lastIndexOf('#'))].filter(Boolean).join(', ');
  session.notes.push(
    `Reset ${name} (${where}): its initial value changed${from === to ? '' : ` from ${from} to ${to}`}.`.replace(
      /\s+/g,
      ' ',
    ),
  );
};

/**
 * A store changes its initial object in place, so its data is copied now. Getters and methods are no data.
 * @param {string} kind
 * @param {any} initial
 */
const pristineOf = (kind, initial) => {
  if (kind !== 'store') return () => initial;
  const copy = untrack(() => copyData(initial));
  return () => copyData(copy);
};
