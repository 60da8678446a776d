// Finds what was drawn with code that has changed since, and the least that has to run again for it.

import { session } from '../session.js';
import { elements } from '../state/parts.js';
import { strayScopes } from '../state/scopes.js';
import { modules } from './module.js';

/** @typedef {import('../state/scopes.js').Scope} Scope */
/** @typedef {import('./module.js').Module} Module */

export const allScopes = () =>
  [
    ...[...modules.values()].filter(module => module.status !== 'pruned').map(module => module.scope),
    elements,
    ...strayScopes(),
  ].flatMap(root => (root.children ? [...root.descendants()] : root));

/**
 * The modules whose changes a scope has not seen. A change that belongs to no module counts as `undefined`.
 * @param {Scope} scope
 */
const causesOf = scope => {
  /** @type {(Module | undefined)[]} */
  const causes = [];
  if (scope.cell && scope.cell.changedAt > scope.drawnAt) causes.push(scope.cell.module);
  if (scope.uses) for (const cell of scope.uses) if (cell.changedAt > scope.drawnAt) causes.push(cell.module);
  if (scope.globals)
    for (const [name, value] of scope.globals) if (Reflect.get(globalThis, name) !== value) causes.push(undefined);
  return causes;
};

/**
 * A helper cannot be run again by itself, so its change goes up to the nearest instance, or else to the module.
 * @param {(module: Module, cause: Module) => boolean} isHandled Whether `import.meta.hot.accept` has taken over.
 */
export const findStale = isHandled => {
  /** @type {Set<Module>} */
  const staleModules = new Set();
  /** Outer ones come first. @type {Set<Scope>} */
  const instances = new Set();
  for (const scope of allScopes()) {
    const causes = causesOf(scope);
    if (!causes.length) continue;
    let target = /** @type {Scope | undefined} */ (scope);
    while (target && !target.module && !target.view?.isPossible()) target = target.parent;
    const module = target?.module;
    if (target && !module) instances.add(target);
    else if (module?.status === 'ready' && !causes.every(cause => cause && isHandled(module, cause)))
      staleModules.add(module);
    else Object.assign(scope, { drawnAt: session.clock, globals: undefined });
  }
  return { modules: staleModules, instances: [...instances].filter(scope => !hasAncestorIn(scope, instances)) };
};

/**
 * @param {Scope} scope
 * @param {Set<Scope>} scopes
 */
const hasAncestorIn = (scope, scopes) => {
  for (let outer = scope.parent; outer; outer = outer.parent) if (scopes.has(outer)) return true;
  return false;
};
