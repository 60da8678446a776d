// The `__hot` object that the compiler's splices call (Compiler/Hot).

import { lasting } from '../page/lasting.js';
import { mountLate } from '../page/mounts.js';
import { keepCounter } from '../state/counters.js';
import { asRows } from '../state/parts.js';
import { spotOf } from '../state/scopes.js';
import { pause, resume, startTask } from '../state/tasks.js';
import { HotContext } from './api.js';
import { importModule } from './run.js';

/** @type {readonly never[]} */
const NO_ARGUMENTS = [];

/**
 * Takes a call off the path, with any that a throw has left above it.
 * @param {import('../state/scopes.js').Spot} spot
 * @param {import('../types.js').Site} site
 */
const leave = (spot, site) => {
  for (let path = spot.path; path && path !== spot.firstPath; path = path.outer) {
    if (path.site === site) spot.path = path.outer;
  }
};

/**
 * @param {import('./module.js').Module} module
 * @param {import('../types.js').Code} code
 */
export const instrument = (module, { sites }) => ({
  /**
   * Just before a call, once its arguments are there.
   * @param {number} index
   * @param {unknown} [key] Under which a cache will hold the result.
   */
  at(index, key) {
    const spot = spotOf();
    if (!spot) return NO_ARGUMENTS;
    const site = sites[index];
    leave(spot, site);
    spot.path = { site, outer: spot.path, filling: site.cached ? { run: this, key } : undefined };
    if (site.global) (spot.scope.globals ??= new Map()).set(site.callee, Reflect.get(globalThis, site.callee));
    return NO_ARGUMENTS;
  },

  /** @param {number} index @param {unknown} result */
  end(index, result) {
    const spot = spotOf();
    if (spot) leave(spot, sites[index]);
    return result;
  },

  /**
   * @param {Record<string, () => unknown>} exports
   * @param {Record<string, () => unknown>} variables
   */
  bind(exports, variables) {
    module.getters = exports;
    module.declarations.variables = variables;
  },

  /** @type {import('./declarations.js').Declarations['function']} */
  fn: (name, fn) => module.declarations.function(name, fn),
  /** @type {import('./declarations.js').Declarations['value']} */
  value: (name, value) => module.declarations.value(name, value),
  /** @type {import('./declarations.js').Declarations['mount']} */
  keepMounted: (name, mount) => module.declarations.mount(name, mount),
  /** @param {() => unknown} mount */
  mount: mount => (spotOf() ? mount() : mountLate(module.scope, mount)),

  rows: asRows,
  counter: keepCounter,
  task: startTask,
  /** The body of a module with a top-level `await` starts in a microtask of its own. */
  start() {
    const task = startTask(module.scope.owner);
    return resume(task, task);
  },
  pause,
  resume,
  lasting,
  api: () => (module.context = new HotContext(module)),
  /** @param {unknown} specifier @param {ImportCallOptions} [options] */
  import: (specifier, options) => importModule(`${specifier}`, module, options),
});
