import { importsOf, modules } from './module.js';

/** @typedef {import('./module.js').Module} Module */
/** @typedef {(module: Module) => Module[]} Edges */

/** In the order in which the browser came to them. @type {Module[]} */
export const loaded = [];

/** @param {Module} module */
const isInUse = module => module.status !== 'pruned';

/** @param {Module} module */
export const importersOf = module =>
  [...modules.values()].filter(other => isInUse(other) && importsOf(other.current).includes(module));

/**
 * The order in which a fresh load would run the modules: each after its imports, from the first entry on.
 * @param {Edges} next
 */
export const runningOrder = next => {
  const imported = new Set(loaded.filter(isInUse).flatMap(next));
  // A cycle that nothing leads to was entered at the module that the browser finished last.
  const roots = [...loaded.filter(module => !imported.has(module)), ...loaded.toReversed()];
  /** @type {Module[]} */
  const order = [];
  /** @type {Set<Module>} */
  const seen = new Set();
  /** @type {{ module?: Module, rest: Module[] }[]} */
  const path = [{ rest: roots.filter(isInUse).reverse() }];
  while (path.length) {
    const top = path[path.length - 1];
    const module = top.rest.pop();
    if (!module) {
      path.pop();
      if (top.module) order.push(top.module);
    } else if (!seen.has(module)) {
      seen.add(module);
      path.push({ module, rest: next(module).toReversed() });
    }
  }
  return order;
};

/**
 * @param {Iterable<Module>} roots
 * @param {Edges} next
 */
const reach = (roots, next) => {
  const reached = new Set(roots);
  for (const module of reached) for (const other of next(module)) reached.add(other);
  return reached;
};

/**
 * The modules that are in an import cycle with this one, itself included. None if it is in no cycle.
 * @param {Module} module
 * @param {Edges} next
 */
export const cycleOf = (module, next) => {
  const below = reach(next(module), next);
  if (!below.has(module)) return [];
  return [...reach([module], member => [...below].filter(other => next(other).includes(member)))];
};

/**
 * Those among the suspects and their imports that nothing else leads to.
 * @param {Module[]} suspects They lost an importer, or their file.
 * @param {Edges} next
 */
export const findOrphans = (suspects, next) => {
  if (!suspects.length) return [];
  const doubtful = reach(suspects, next);
  const isRoot = (/** @type {Module} */ module) =>
    !doubtful.has(module) || (module.isRequested && module.hash !== null);
  const wanted = reach([...modules.values()].filter(isInUse).filter(isRoot), next);
  return [...doubtful].filter(module => isInUse(module) && !wanted.has(module));
};
