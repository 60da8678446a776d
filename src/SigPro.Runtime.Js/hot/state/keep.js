// Stands in for `$`, `store` and their kin, and for variables that the program changes.

import { createSource, observer, owner, read, untrack, within, write } from '../../reactive/graph.js';
import { unwrap } from '../../reactive/signal.js';
import { originals, reactive } from '../../reactive/store.js';
import { use } from '../effects/authors.js';
import { callAt, spotOf } from '../scopes/scope.js';
import { hasPage, session } from '../session.js';
import { handles, holders, isObject, signals } from '../values/kinds.js';
import { equal, snapshot } from '../values/snapshot.js';
import { addEntry } from './entries.js';
import { keepResource } from './resources.js';
import { showUser } from './state.js';

/** @typedef {import('../types.js').Site} Site */
/** @typedef {import('./entries.js').Lasting} Lasting */
/** @typedef {(...args: any[]) => any} Create */

/**
 * @param {string} kind
 * @param {Create} create
 * @param {any[]} args
 */
export const keep = (kind, create, args) => {
  // With a key it lives in storage, which alone says what it holds.
  if (kind === 'signal' && args[1]) kind = 'persisted';
  const spot = spotOf();
  const site = callAt(spot);
  const isTopLevel = !!spot?.scope.module && owner === spot.scope.owner;
  const state = spot && (kind !== 'computed' || isTopLevel || site?.label) ? addEntry(spot, kind, site) : undefined;
  if (kind === 'store') return state ? keepStore(state, args[0], site) : create(...args);

  let handle;
  if (!state) handle = create(...args);
  else if (kind === 'signal') handle = keepSignal(state, create, args[0], site);
  else if (kind === 'context') handle = keepContext(state, create, args[0]);
  else {
    const made = kind === 'resource' ? keepResource(state, create, args[0], site) : create(...args);
    handle = isTopLevel || kind === 'persisted' ? forward(state, made) : made;
    state.handle = handle;
  }
  if (state && kind === 'persisted') state.fallback = args[0];
  handles.add(handle);
  if (kind === 'signal') signals.set(handle, state);
  return handle;
};

/**
 * A signal stays the same object in every version.
 * @param {Lasting} state
 * @param {Create} create
 * @param {unknown} initial
 * @param {Site | undefined} site
 */
const keepSignal = (state, create, initial, site) => {
  if (state.canContinue(initial)) {
    state.site = site;
    return state.handle;
  }
  const inner = state.inner ?? create(initial);
  state.inner = inner;
  const slot = signalSlot(inner, initial);
  state.begin(slot, site);
  state.slot = slot;
  state.handle ??= signalHandle(state);
  return state.handle;
};

/**
 * @param {(next?: () => unknown) => unknown} inner
 * @param {unknown} value
 * @returns {import('./state.js').Slot}
 */
const signalSlot = (inner, value) => ({
  get: () => value,
  set(next) {
    value = next;
  },
  publish: () => void inner(() => value),
});

/**
 * A function of its own, because a closure that lasts would keep alive all that its maker could see.
 * @param {Lasting} state
 */
const signalHandle =
  state =>
  (/** @type {unknown[]} */ ...args) => {
    const slot = /** @type {Required<import('./state.js').Slot>} */ (state.slot);
    if (!args.length) {
      if (!state.isEnded) state.willRead();
      if (observer) state.inner?.();
      return slot.get();
    }
    const isHidden = !state.isEnded && state.willWrite();
    slot.set(unwrap(args[0], slot.get()));
    if (!isHidden) slot.publish();
    return undefined;
  };

/**
 * @param {Lasting} state
 * @param {object} initial
 * @param {Site | undefined} site
 */
const keepStore = (state, initial, site) => {
  if (state.canContinue(initial)) {
    state.site = site;
    return state.handle;
  }
  const object = originals.get(initial) ?? initial;
  state.begin({ get: () => object, set: () => {}, publish: () => {} }, site);
  state.handle = reactive(initial);
  return state.handle;
};

/**
 * @param {Lasting} state
 * @param {Create} create
 * @param {unknown} fallback
 */
const keepContext = (state, create, fallback) => {
  const value = snapshot(fallback);
  if (!state.handle || !equal(state.fallback, value)) state.handle = create(fallback);
  state.fallback = value;
  return state.handle;
};

/**
 * Others hold on to it, so it stays the same object while what stands behind it is made anew.
 * @param {Lasting} state
 * @param {any} made
 */
const forward = (state, made) => {
  if (!state.latest) state.latest = createSource(made);
  else {
    state.cell.changedAt = session.clock;
    write(state.latest, made);
  }
  return state.handle ?? forwardingHandle(state, Object.keys(made));
};

/**
 * @param {Lasting} state
 * @param {string[]} methods
 */
const forwardingHandle = (state, methods) => {
  const latest = /** @type {import('../../reactive/graph.js').Source} */ (state.latest);
  const current = () => {
    showUser();
    if (!observer) use(state.cell);
    return read(latest);
  };
  const handle = (/** @type {unknown[]} */ ...args) => (args.length ? untrack(() => read(latest)) : current())(...args);
  return Object.assign(handle, Object.fromEntries(methods.map(name => [name, () => current()[name]()])));
};

/**
 * Whether a constant holds something that can change and that no other state looks after.
 * @param {unknown} value
 */
export const canBeState = value =>
  hasPage && isObject(value) && !handles.has(value) && !originals.has(value) && !(value instanceof Node);

/**
 * The state of a variable. It is none outside a load or a draw, where no update could make the variable again.
 * @param {Site} site
 * @param {unknown} [item] That of the loop around it.
 */
export const variableAt = (site, item) => {
  const spot = spotOf();
  if (!spot) return undefined;
  const { path } = spot;
  spot.path = { site, outer: path, item };
  const state = addEntry(spot, 'variable', site);
  spot.path = path;
  return state;
};

/**
 * @param {Lasting} state
 * @param {Site} site
 * @param {() => unknown} get
 * @param {(value: unknown) => void} [set] None for a constant.
 */
export const beginVariable = (state, site, get, set = () => {}) => {
  within(null, null, () => state.begin({ get, set }, site));
  // Nothing tells its readers of a change, so its scope runs again for one.
  use(state.cell);
};

/** @param {unknown} value */
export const stateOf = value => {
  const holder = isObject(value) ? holders.get(originals.get(value) ?? value) : undefined;
  return holder?.isEnded ? undefined : /** @type {Lasting | undefined} */ (holder);
};
