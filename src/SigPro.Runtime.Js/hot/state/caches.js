// State that is made on first use and put in a variable of a module, as in `cart ??= createCart()`, outlives the component
// that asked first. When the module runs again its variable is empty, and whoever asks first then gets the same state.

import { isObject } from './equivalent.js';

/** @typedef {import('./keep.js').State} State */

/** One call that fills a cache, in one run of its module. @typedef {{ run: object, key: unknown }} Filling */

/**
 * @typedef {object} Cache
 * @property {Filling} filling
 * @property {State[]} states
 * @property {State[]} waiting Those of the module's last run.
 * @property {boolean} wasEmptied By the program, which so asks for fresh state.
 */

/** By the calls that lead from the cache to the state, and the key. @type {Map<string, Cache>} */
const caches = new Map();

/**
 * @param {import('./scopes.js').Spot} spot
 * @param {string} kind
 */
export const cacheAt = (spot, kind) => {
  let calls = kind;
  for (
    let path = spot.path, scope = /** @type {import('./scopes.js').Scope | undefined} */ (spot.scope);
    scope;
    scope = scope.parent
  ) {
    for (; path; path = path.outer) {
      calls += ` ${path.site.id}`;
      if (path.filling)
        return isObject(path.filling.key) ? undefined : open(`${calls} ${String(path.filling.key)}`, path.filling);
    }
    // What has drawn itself finds its state as any instance does.
    if (scope.view) break;
    path = scope.path;
  }
  return undefined;
};

/**
 * @param {string} name
 * @param {Filling} filling
 */
const open = (name, filling) => {
  const old = caches.get(name);
  if (old?.filling === filling) return old;
  const wasEmptied = old?.filling.run === filling.run;
  /** @type {Cache} */
  const cache = { filling, states: [], waiting: old && !wasEmptied ? old.states : [], wasEmptied };
  caches.set(name, cache);
  return cache;
};
