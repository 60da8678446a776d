// The tab's record of a module. Importers read through its namespace, so they always get the newest version.

import { session } from '../session.js';
import { imported } from '../state/equivalent.js';
import { Scope, use } from '../state/scopes.js';
import { SiteTable } from '../state/sites.js';
import { Declarations } from './declarations.js';
import { instrument } from './instrument.js';

/** @typedef {import('../types.js').Code} Code */
/** @typedef {import('../state/scopes.js').Cell} Cell */

/**
 * An import: a module of the project, or a package, which never changes. A CommonJS package is open: it has no fixed list of names.
 * @typedef {{ module?: Module, namespace: Record<string, any>, isOpen?: boolean }} Link
 */

/** @type {Map<string, Module>} */
export const modules = new Map();

/** State from before a page load, for modules that may load much later. @type {Map<string, (module: Module) => void>} */
export const heirlooms = new Map();

/** @type {WeakMap<() => Partial<Code>, Code>} */
const codes = new WeakMap();

/** @type {WeakMap<Code, Link[]>} */
const links = new WeakMap();

/** @param {() => Partial<Code>} describe A module's `__sigpro` export. */
export const codeOf = describe => {
  const code =
    codes.get(describe) ??
    /** @type {Code} */ ({ imports: [], natives: [], exports: [], declarations: [], sites: [], ...describe() });
  codes.set(describe, code);
  return code;
};

/** @param {Code} code */
export const moduleOf = code => modules.get(code.url) ?? new Module(code);

/** @param {Code} code */
export const linksOf = code => {
  const found =
    links.get(code) ??
    code.natives.map(
      /** @returns {Link} */ native => {
        if (!native.__sigpro) return { namespace: native.__namespace ?? native, isOpen: !!native.__namespace };
        const module = moduleOf(codeOf(native.__sigpro));
        return { module, namespace: module.namespace };
      },
    );
  links.set(code, found);
  return found;
};

/** @param {Code | undefined} code */
export const importsOf = code => (code ? linksOf(code).flatMap(link => link.module ?? []) : []);

/**
 * The names that a module exports, those of `export *` included.
 * @param {Link} link
 * @param {(module: Module) => Code | undefined} codeFor
 * @returns {string[]}
 */
export const exportsOf = ({ module, namespace }, codeFor, seen = new Set()) => {
  if (!module) return Object.keys(namespace);
  const code = codeFor(module);
  if (!code || seen.has(module)) return [];
  seen.add(module);
  const spread = linksOf(code)
    .filter((_, index) => code.imports[index].spread)
    .flatMap(link => exportsOf(link, codeFor, seen));
  return [...new Set([...code.exports, ...spread.filter(name => name !== 'default')])];
};

export class Module {
  /**
   * - `new`: the browser has it, and has not come to it yet. Only seen inside an import cycle.
   * - `waiting`: to be run.
   * - `failed`: has never worked. A module that worked once stays `ready`, with its last good version.
   * - `pruned`: nobody imports it any more.
   * @type {'new' | 'waiting' | 'running' | 'ready' | 'failed' | 'pruned'}
   */
  status = 'new';
  /** The version that runs. @type {Code | undefined} */
  code;
  /** A newer version that has not worked yet. @type {Code | undefined} */
  next;
  /** Of the newest version that was fetched; null once the file is gone. @type {string | null | undefined} */
  hash;
  /** @type {import('../faults.js').Fault | undefined} */
  fault;
  /** While it runs, if it has a top-level `await`. @type {Promise<unknown> | undefined} */
  finished;
  /** Asked for by `import()`, so it stays without an importer. */
  isRequested = false;
  /** @type {import('./api.js').HotContext | undefined} */
  context;
  /** `import.meta.hot.data` */
  data = {};
  sites = new SiteTable();
  declarations = new Declarations(this);
  /** Changes when the list of its exports does, or the value of one. @type {Cell} */
  contents = { changedAt: 0, module: this };
  /** @type {Record<string, () => unknown>} */
  getters = {};
  /**
   * The version that is about to run, whose functions exist already.
   * @type {{ code: Code, steps: ReturnType<Code['run']>, prelude: unknown } | undefined}
   */
  prepared;
  /** While a new version runs, the old one answers for what it has not reached. @type {Record<string, () => unknown> | undefined} */
  oldGetters;
  /** The exports that have been read, as they were then. @type {Map<string, Cell & { value: unknown }>} */
  #read = new Map();
  #names = '';
  #isLooking = false;

  /** @param {Code} code */
  constructor(code) {
    this.url = code.url;
    this.next = code;
    /** The browser keeps the first version for ever, and its exports are the real ones. */
    this.first = code;
    this.scope = Object.assign(new Scope('module', ''), { module: this });
    modules.set(code.url, this);
    heirlooms.get(code.url)?.(this);
    heirlooms.delete(code.url);

    /** @type {Record<string, any>} */
    this.namespace = new Proxy(Object.create(null), {
      get: (_, name) =>
        typeof name === 'string' ? this.#get(name) : name === Symbol.toStringTag ? 'Module' : undefined,
      has: (_, name) => this.#keys().includes(/** @type {string} */ (name)),
      ownKeys: () => this.#keys(),
      getOwnPropertyDescriptor: (_, name) =>
        this.#keys().includes(/** @type {string} */ (name))
          ? { enumerable: true, configurable: true, get: () => this.#get(String(name)) }
          : undefined,
      set: () => false,
      defineProperty: () => false,
    });
  }

  /** The version that importers see now. */
  get current() {
    return this.prepared?.code ?? this.code ?? this.next;
  }

  /**
   * Makes a version's functions and export getters, and stops before its first statement.
   * @param {Code} code
   */
  prepare(code) {
    if (this.prepared?.code === code) return this.prepared;
    this.sites.identify(this.url, code.sites);
    this.declarations.begin(code);
    this.oldGetters = this.code && this.getters;
    const steps = code.run.call(undefined, instrument(this, code), ...linksOf(code).map(link => link.namespace));
    return (this.prepared = { code, steps, prelude: steps.next() });
  }

  /**
   * After a run: dates the exports that are no longer what their readers got.
   * @param {number} time
   */
  noteChanges(time) {
    const names = exportsOf({ module: this, namespace: {} }, module => module.current).join();
    if (names !== this.#names) this.contents.changedAt = time;
    this.#names = names;
    for (const [name, cell] of this.#read) {
      const value = this.peek(name);
      if (Object.is(value, cell.value) && !this.declarations.hasNewProperties(value, time)) continue;
      cell.value = value;
      cell.changedAt = this.contents.changedAt = time;
    }
    this.first.publish?.(this.first.exports.map(name => this.peek(name)));
  }

  /**
   * An export, or undefined if the module stopped before it.
   * @param {string} name
   */
  peek(name) {
    try {
      return this.#find(name);
    } catch {
      return undefined;
    }
  }

  #keys() {
    use(this.contents);
    return exportsOf({ module: this, namespace: {} }, module => module.current).sort();
  }

  /** @param {string} name */
  #get(name) {
    // In an import cycle a function may be called before its module has run.
    if (!this.code && !this.prepared && this.next && !this.next.errors) this.prepare(this.next);
    const value = this.#find(name);
    let cell = this.#read.get(name);
    if (!cell) this.#read.set(name, (cell = { changedAt: 0, module: this, value }));
    else if (this.status !== 'running' && !session.updating) cell.value = value;
    if (typeof value === 'object' && value) imported.add(value);
    use(cell);
    return value;
  }

  /** @param {string} name @returns {unknown} */
  #find(name) {
    if (Object.hasOwn(this.getters, name)) {
      const old = this.oldGetters;
      if (!old || !Object.hasOwn(old, name)) return this.getters[name]();
      try {
        return this.getters[name]();
      } catch {
        return old[name]();
      }
    }
    const code = this.current;
    if (!code || name === 'default' || this.#isLooking) return undefined;
    this.#isLooking = true;
    try {
      for (const [index, link] of linksOf(code).entries()) {
        const value = code.imports[index].spread ? link.namespace[name] : undefined;
        if (value !== undefined) return value;
      }
      return undefined;
    } finally {
      this.#isLooking = false;
    }
  }
}
