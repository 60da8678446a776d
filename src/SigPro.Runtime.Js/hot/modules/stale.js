// Finds what was drawn with code or state that has changed since, and the least that has to run again for it.

import { elements } from '../scopes/parts.js';
import { strayScopes } from '../scopes/scope.js';
import { session } from '../session.js';
import { modules } from './module.js';

/** @typedef {import('../scopes/scope.js').Scope} Scope */
/** @typedef {import('./module.js').Module} Module */

export const allScopes = () => {
  const inUse = [...modules.values()].filter(module => module.status !== 'pruned');
  return [...inUse.map(module => module.scope), elements, ...strayScopes()].flatMap(root => root.descendants());
};

/**
 * The modules whose changes a scope has not seen. A change that belongs to no module counts as `undefined`.
 * @param {Scope} scope
 */
const causesOf = scope => {
  /** @type {(Module | undefined)[]} */
  const causes = [];
  if (scope.cell && scope.cell.changedAt > scope.drawnAt) causes.push(scope.cell.module);
  for (const cell of scope.uses ?? []) if (cell.changedAt > scope.drawnAt) causes.push(cell.module);
  for (const [name, value] of scope.globals ?? []) if (Reflect.get(globalThis, name) !== value) causes.push(undefined);
  return causes;
};

/**
 * A helper cannot run again by itself, so its change goes up to the nearest instance, or else to the module.
 * @param {(module: Module, cause: Module) => boolean} isHandled Whether `import.meta.hot.accept` has taken over.
 * @returns {Set<Scope>} Instances and modules.
 */
export const findStale = isHandled => {
  /** @type {Set<Scope>} */
  const stale = new Set();
  for (const scope of allScopes()) {
    const causes = causesOf(scope);
    if (!causes.length) continue;
    let target = /** @type {Scope | undefined} */ (scope);
    while (target && !target.module && !target.view?.isPossible()) target = target.parent;
    const module = target?.module;
    const isLeft = module && (module.status !== 'ready' || causes.every(cause => cause && isHandled(module, cause)));
    if (target && !isLeft) stale.add(target);
    else Object.assign(scope, { drawnAt: session.clock, globals: undefined });
  }
  return stale;
};

/**
 * @param {Scope} scope
 * @param {Set<Scope>} scopes
 */
export const hasAncestorIn = (scope, scopes) => {
  for (let outer = scope.parent; outer; outer = outer.parent) if (scopes.has(outer)) return true;
  return false;
};
