import { importsOf, modules } from './module.js';

/** @typedef {import('./module.js').Module} Module */

/** @param {Module} module */
const isInUse = module => module.status !== 'pruned';

/** What a module imports now, and what its waiting version would. @param {Module} module */
const allImportsOf = module => [...importsOf(module.code), ...importsOf(module.next)];

/** @param {Module} module */
export const importersOf = module =>
  [...modules.values()].filter(other => isInUse(other) && importsOf(other.current).includes(module));

/**
 * Each module after its imports. A cycle is entered where the browser entered it: at the module that it finished last.
 * @param {Module[]} loaded In the order in which the browser ran them.
 */
export const runningOrder = loaded => {
  /** @type {Module[]} */
  const order = [];
  /** @type {Set<Module>} */
  const seen = new Set();
  /** @type {{ module?: Module, rest: Module[] }[]} */
  const path = [{ rest: [...loaded] }];
  for (let top; (top = path.at(-1));) {
    const module = top.rest.pop();
    if (!module) {
      path.pop();
      if (top.module) order.push(top.module);
    } else if (!seen.has(module)) {
      seen.add(module);
      path.push({ module, rest: allImportsOf(module).reverse() });
    }
  }
  return order;
};

/**
 * @param {Iterable<Module>} roots
 * @param {(module: Module) => Module[]} next
 */
const reach = (roots, next) => {
  const reached = new Set(roots);
  for (const module of reached) for (const other of next(module)) reached.add(other);
  return reached;
};

/**
 * Those among the suspects and their imports that nothing else leads to.
 * @param {Module[]} suspects They lost an importer, or their file.
 */
export const findOrphans = suspects => {
  if (!suspects.length) return [];
  const doubtful = reach(suspects, allImportsOf);
  const roots = [...modules.values()].filter(
    module => isInUse(module) && (!doubtful.has(module) || (module.isRequested && module.hash !== null)),
  );
  const wanted = reach(roots, allImportsOf);
  return [...doubtful].filter(module => isInUse(module) && !wanted.has(module));
};
