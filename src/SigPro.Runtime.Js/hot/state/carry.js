// Takes state across a page load that the dev server asked for. The next page reads it once, so a reload by hand starts clean.

import { untrack } from '../../reactive/graph.js';
import { heirlooms, modules } from '../modules/module.js';
import { base, log } from '../session.js';
import { decode, encode } from './clone.js';
import { Memory } from './memory.js';
import { elements } from './parts.js';
import { copyData } from './stores.js';

/** @typedef {import('./memory.js').Keepsake} Keepsake */
/** @typedef {import('./clone.js').Encoded} Encoded */

/**
 * A keepsake as JSON.
 * @typedef {object} Saved
 * @property {string} key
 * @property {number[]} order
 * @property {Encoded} [listKey]
 * @property {number} [mapSize]
 * @property {Saved[]} [inner]
 * @property {{ kind: string, text?: string, source?: string, value?: Encoded }} [state]
 */

/** @typedef {{ url: string, saved: Saved[], sites: import('../types.js').Site[], count: number }} SavedModule */

const STORAGE_KEY = `sigpro:carried:${base}`;

/** From the last page load, for modules that have not loaded since. @type {Map<string, SavedModule>} */
const unclaimed = new Map();

/** @param {unknown} value */
const tryEncode = value => {
  try {
    return untrack(() => encode(value));
  } catch {
    return undefined;
  }
};

/** @param {import('./keep.js').State} state */
const saveState = ({ kind, text, source, handle, original, carried, storageKey }) => {
  const hasValue = (kind === 'signal' && !storageKey) || ['store', 'resource', 'counter'].includes(kind);
  const current = () => (kind === 'store' ? copyData(original, false) : untrack(handle));
  const value = carried ? tryEncode(carried.value) : hasValue && handle ? tryEncode(current()) : undefined;
  return { kind, text, source, value };
};

/**
 * @param {Keepsake} keepsake
 * @returns {Saved}
 */
const saveKeepsake = ({ key, order, mapSize, listKey, memory, state }) => ({
  key,
  order,
  mapSize,
  listKey: tryEncode(listKey),
  inner: memory?.all().map(saveKeepsake),
  state: state && saveState(state),
});

/**
 * @param {import('./scopes.js').Scope} scope
 * @returns {Saved[]}
 */
const saveScope = scope => [
  ...[...(scope.entries ?? [])].map(saveKeepsake),
  ...[...(scope.children ?? [])].map(child => ({
    key: child.key,
    order: child.order,
    mapSize: child.mapSize,
    listKey: tryEncode(child.listKey),
    inner: saveScope(child),
  })),
  ...scope.memory.all().map(saveKeepsake),
];

export const saveForReload = () => {
  const saved = [...modules.values()].map(({ url, scope, sites }) => ({
    url,
    saved: saveScope(scope),
    sites: sites.sites,
    count: sites.count,
  }));
  const all = [...saved, ...[...unclaimed.values()].filter(({ url }) => !modules.has(url))];
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ modules: all, elements: saveScope(elements) }));
  } catch (error) {
    log(`The state could not be carried across the reload: ${error}`);
  }
};

/**
 * @param {Memory} memory
 * @param {Saved[]} saved
 */
const fill = (memory, saved) => {
  for (const { key, order, mapSize, listKey, inner, state } of saved) {
    memory.put({
      key,
      order,
      mapSize,
      // A row whose key could not be carried is matched by its place, as any object is.
      listKey: listKey === undefined ? {} : decode(listKey),
      memory: inner && fill(new Memory(), inner),
      state: state && {
        ...state,
        handle: undefined,
        carried: state.value === undefined ? undefined : { value: decode(state.value) },
      },
    });
  }
  return memory;
};

export const restoreCarried = () => {
  try {
    /** @type {{ modules: SavedModule[], elements: Saved[] } | null} */
    const carried = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? 'null');
    sessionStorage.removeItem(STORAGE_KEY);
    fill(elements.memory, carried?.elements ?? []);
    for (const saved of carried?.modules ?? []) {
      unclaimed.set(saved.url, saved);
      heirlooms.set(saved.url, module => {
        Object.assign(module.sites, { sites: saved.sites, count: saved.count });
        fill(module.scope.memory, saved.saved);
      });
    }
  } catch {
    // Storage is blocked, or holds something else: the page starts clean.
  }
};
