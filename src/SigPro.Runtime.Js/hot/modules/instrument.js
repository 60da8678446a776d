// The `__hot` object that the compiler's splices call. Development/Hot in the compiler shows each splice.

import { originals } from '../../reactive/store.js';
import { programSpot } from '../effects/authors.js';
import { afterForeignCall } from '../effects/foreign.js';
import { assignOutside, callOnPage, closeWithAuthor, isPartOfPage } from '../effects/page.js';
import { Task, continuePromise, never } from '../effects/tasks.js';
import { callTimerFunction, isTimerFunction } from '../effects/timers.js';
import { asRows } from '../scopes/parts.js';
import { spotOf } from '../scopes/scope.js';
import { functionId } from '../scopes/sites.js';
import { hasPage, session } from '../session.js';
import { beginVariable, canBeState, stateOf, variableAt } from '../state/keep.js';
import { isObject, prototypes, types } from '../values/kinds.js';
import { HotContext } from './api.js';
import { linksOf } from './module.js';

/** @typedef {import('./module.js').Module} Module */
/** @typedef {import('../state/state.js').State} State */
/** @typedef {ReturnType<typeof instrument>} Hooks */

/** @type {readonly never[]} */
const NO_ARGUMENTS = [];

/**
 * Takes a call off the path, with any that a throw has left above it.
 * @param {import('../scopes/scope.js').Spot} spot
 * @param {import('../types.js').Site} site
 */
const leave = (spot, site) => {
  for (let path = spot.path; path && path !== spot.firstPath; path = path.outer) {
    if (path.site === site) spot.path = path.outer;
  }
};

/**
 * Just before an object is changed. A store tells of its own changes.
 * @template T
 * @param {T} object
 */
const touch = object => {
  if (isObject(object) && !originals.has(object)) stateOf(object)?.willWrite();
  return object;
};

/**
 * @param {object} object
 * @param {boolean} [isShared]
 */
const isOutsideProgram = (object, isShared) =>
  (isPartOfPage(object) && object !== window) || (!!isShared && !stateOf(object) && !originals.has(object));

/**
 * An object on which any method calls `call` with the method's name.
 * @param {(method: string, args: any[]) => unknown} call
 */
const interceptCalls = call =>
  new Proxy(
    {},
    {
      get:
        (_, method) =>
        (/** @type {any[]} */ ...args) =>
          call(String(method), args),
    },
  );

/**
 * @param {Module} module
 * @param {import('../types.js').Code} code
 * @param {(specifier: string, importer: Module, options?: ImportCallOptions) => Promise<unknown>} importModule
 */
export const instrument = (module, code, importModule) => {
  const { sites } = code;
  const links = linksOf(code);
  for (const site of sites) site.file = module.url.slice(1);

  /**
   * The object of a method call that may begin something or change the page.
   * @param {any} target
   */
  const on = target => {
    if (!hasPage) return target;
    if (target instanceof Promise)
      return interceptCalls((method, args) => continuePromise(target, method, args, module));
    if (!isPartOfPage(target)) return target;
    return interceptCalls((method, args) =>
      target === window && isTimerFunction(method)
        ? callTimerFunction(method, args, module)
        : callOnPage(target, method, args, module),
    );
  };

  const hooks = {
    /** That of the module's top level, if it has an `await`. @type {Task | undefined} */
    topTask: undefined,
    showImports: () => {},

    /**
     * @param {Record<string, () => unknown>} exports
     * @param {[number, string, (value: unknown) => void][]} imports Each sets a variable that only a debugger reads.
     */
    bind(exports, imports) {
      module.getters = exports;
      hooks.showImports = () => {
        for (const [index, name, set] of imports)
          set(links[index].module?.peek(name) ?? (links[index].module ? undefined : links[index].namespace[name]));
      };
      for (const link of links) link.module?.importers.set(module, hooks.showImports);
    },

    /**
     * Just before a call, once its arguments are there.
     * @param {number} index
     * @param {unknown} [item] That of the loop around it.
     */
    at(index, item) {
      const spot = spotOf();
      if (!spot) return NO_ARGUMENTS;
      const site = sites[index];
      leave(spot, site);
      spot.path = { site, outer: spot.path, item };
      if (site.global) (spot.scope.globals ??= new Map()).set(site.callee, Reflect.get(globalThis, site.callee));
      return NO_ARGUMENTS;
    },

    /** @param {number} index @param {unknown} result @param {unknown} [root] */
    end(index, result, root) {
      const spot = spotOf();
      if (spot) leave(spot, sites[index]);
      if (root && hasPage) afterForeignCall(sites[index], root, result, module, links);
      return result;
    },

    /** @type {import('./declarations.js').Declarations['function']} */
    fn: (name, fn) => module.declarations.function(name, fn),
    /** @type {import('./declarations.js').Declarations['value']} */
    value: (name, value) => module.declarations.value(name, value),
    /** @type {import('./declarations.js').Declarations['mount']} */
    mount: (name, draw) => module.declarations.mount(name, draw),

    /**
     * Right after a variable that may change is declared.
     * @param {number} index
     * @param {() => unknown} get
     * @param {(value: unknown) => void} [set]
     * @param {unknown} [item]
     */
    variable(index, get, set, item) {
      const site = sites[index];
      if (!site.within) module.declarations.variable(site.label, get());
      const state = (hasPage && set) || canBeState(get()) ? variableAt(site, item) : undefined;
      if (state) beginVariable(state, site, get, set);
      return state;
    },

    /** Just before a variable is assigned. @param {State | undefined} state @param {unknown} [value] */
    write(state, value) {
      if (state && !state.isEnded) state.willWrite();
      return value;
    },

    /** Right after it. @param {unknown} _ What `write` gave. @param {unknown} value @param {boolean} [isExported] */
    wrote(_, value, isExported) {
      if (isExported) module.publish();
      return value;
    },

    touch,
    on,
    /** The object of a method that changes a collection. @param {unknown} target */
    change: target => on(touch(target)),

    /**
     * The object whose property is assigned.
     * @param {any} object
     * @param {boolean} [isShared] It is reached through a global or an import.
     * @param {boolean} [isLate] The value is awaited first.
     */
    target(object, isShared, isLate) {
      const isOutside = hasPage && !!programSpot() && isObject(object) && isOutsideProgram(object, isShared);
      if (!isOutside && !(isLate && isObject(object))) return touch(object);
      /** @type {ProxyHandler<object>} */
      const traps = {
        get: (_, key) => Reflect.get(object, key),
        set(_, key, value) {
          if (isOutside) assignOutside(object, key, value, module);
          return isOutside || Reflect.set(touch(object), key, value);
        },
      };
      return new Proxy({}, traps);
    },

    /** @param {object} resource */
    opened: resource => (hasPage ? closeWithAuthor(resource, module) : resource),

    /**
     * First thing in the body of a class.
     * @param {Function} type
     * @param {string} name
     * @param {string} layout
     * @param {import('../values/kinds.js').Type['privates']} privates
     */
    type(type, name, layout, privates) {
      const id = `#${name.replace(/^[^.]+/, outermost => functionId(code, outermost))}`;
      const madeIn = name.includes('.') ? session.updateStart : undefined;
      types.set(type.prototype, { name: id, madeIn, layout, privates });
      prototypes.set(id, type.prototype);
    },

    rows: asRows,
    task: () => new Task(module),
    never,
    api() {
      module.context = new HotContext(module);
      return module.context;
    },
    /** @param {unknown} specifier @param {ImportCallOptions} [options] */
    import: (specifier, options) => importModule(`${specifier}`, module, options),
  };
  return hooks;
};
