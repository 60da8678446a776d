// The tab's record of a module. Importers read through its namespace, so they always get the newest version.

import { use } from '../effects/authors.js';
import { packageValues } from '../effects/foreign.js';
import { topMemory } from '../scopes/memory.js';
import { Scope } from '../scopes/scope.js';
import { emit, session } from '../session.js';
import { isObject } from '../values/kinds.js';
import { Declarations } from './declarations.js';

/** @typedef {import('../types.js').Code} Code */
/** @typedef {import('../scopes/scope.js').Cell} Cell */

/**
 * An import: a module of the project, or a package, which never changes. A CommonJS package is open: it has no fixed list of names.
 * @typedef {{ module?: Module, namespace: Record<string, any>, isOpen?: boolean }} Link
 */

/** @type {Map<string, Module>} */
export const modules = new Map();

/** @type {WeakMap<() => Partial<Code>, Code>} */
const codes = new WeakMap();

/** @type {WeakMap<Code, Link[]>} */
const links = new WeakMap();

/** @param {() => Partial<Code>} describe A module's `__sigpro` export. */
export const codeOf = describe => {
  const code =
    codes.get(describe) ??
    /** @type {Code} */ ({
      imports: [],
      natives: [],
      exports: [],
      declarations: [],
      sites: [],
      shapes: {},
      ...describe(),
    });
  codes.set(describe, code);
  return code;
};

/** @param {Code} code */
export const moduleOf = code => modules.get(code.url) ?? new Module(code);

/** @param {Record<string, any>} native @returns {Link} */
const linkToPackage = native => {
  const namespace = native.__namespace ?? native;
  if (!packageValues.has(namespace)) {
    for (const value of [namespace, ...Object.values(namespace)]) if (isObject(value)) packageValues.add(value);
  }
  return { namespace, isOpen: !!native.__namespace };
};

/** @param {Code} code */
export const linksOf = code => {
  const found =
    links.get(code) ??
    code.natives.map(
      /** @returns {Link} */ native => {
        if (!native.__sigpro) return linkToPackage(native);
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
  /** When a new version of it last ran. */
  editedAt = 0;
  /** What its top level has set up in packages, each with its place. @type {Map<string, string>} */
  settings = new Map();
  /** Those that it has asked for with `import()`. @type {Set<Module>} */
  requested = new Set();
  /** Each sets the variables that show its imports to a debugger. @type {Map<Module, () => void>} */
  importers = new Map();
  declarations = new Declarations(this);
  /** Changes when the list of its exports does, or the value of one. @type {Cell} */
  contents = { changedAt: 0, module: this };
  /** @type {Record<string, () => unknown>} */
  getters = {};
  /**
   * The version that is about to run, whose functions exist already.
   * @type {{ code: Code, hooks: import('./instrument.js').Hooks, steps: ReturnType<Code['run']>, prelude: unknown } | undefined}
   */
  prepared;
  /** While a new version runs, the old one answers for what it has not reached. @type {Record<string, () => unknown> | undefined} */
  oldGetters;
  /** The exports that have been read, as they were then. @type {Map<string, Cell & { value: unknown }>} */
  #read = new Map();
  #names = '';
  #isLooking = false;
  #isPublishing = false;
  /** @type {unknown[]} */
  #published = [];

  /** @param {Code} code */
  constructor(code) {
    this.url = code.url;
    this.next = code;
    /** The browser keeps the first version for ever, and its exports are the real ones. */
    this.first = code;
    this.scope = Object.assign(new Scope(code.url, ''), { module: this, memory: topMemory });
    /** Changes when it is edited, or any module that it leads to. @type {Cell} */
    this.withImports = Object.defineProperty({ changedAt: 0 }, 'changedAt', { get: () => lastEditBelow(this) });
    modules.set(code.url, this);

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
      cell.changedAt = time;
      cell.editedAt = time;
      this.contents.changedAt = time;
    }
    this.publish();
  }

  /** Brings its real exports up to date, and what a debugger shows for them in its importers. */
  publish() {
    const values = this.first.exports.map(name => this.peek(name));
    const isSame = values.every((value, index) => Object.is(value, this.#published[index]));
    const hasOthers =
      this.current?.exports.length !== values.length || this.current.imports.some(entry => entry.spread);
    if (this.#isPublishing || (isSame && !hasOthers)) return;
    this.#isPublishing = true;
    this.#published = values;
    this.first.publish?.(values);
    for (const [importer, showImports] of this.importers) {
      showImports();
      if (importer.code) importer.publish();
    }
    this.#isPublishing = false;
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
    if (!this.code && !this.prepared && this.next && !this.next.errors) emit('needed', this);
    let value;
    try {
      value = this.#find(name);
    } catch (error) {
      // Thrown anew, so that the stack starts at the read and not in this module.
      throw error instanceof ReferenceError
        ? new ReferenceError(error.message.replace(/__+default/, 'default'))
        : error;
    }
    let cell = this.#read.get(name);
    if (!cell) this.#read.set(name, (cell = { changedAt: 0, editedAt: 0, module: this, value }));
    else if (this.status !== 'running' && !session.updating) cell.value = value;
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

/** @param {Module} root */
const lastEditBelow = root => {
  const reached = new Set([root]);
  let last = 0;
  for (const module of reached) {
    last = Math.max(last, module.editedAt);
    for (const other of [...importsOf(module.current), ...module.requested]) reached.add(other);
  }
  return last;
};
