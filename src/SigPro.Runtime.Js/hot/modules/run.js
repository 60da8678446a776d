// Runs modules. Nothing here throws into the browser's own loader, which would never load that URL or its importers again.

import { within } from '../../reactive/graph.js';
import { expectProgram, use } from '../effects/authors.js';
import { Task } from '../effects/tasks.js';
import { endScopes } from '../effects/teardown.js';
import { Fault } from '../faults.js';
import { accept, identify, isIdentified } from '../scopes/sites.js';
import { emit, hasPage, on, session, toAbsolute } from '../session.js';
import { unknownMakers } from '../state/journal.js';
import { showUser } from '../state/state.js';
import { versions } from '../values/closures.js';
import { instrument } from './instrument.js';
import { codeOf, exportsOf, importsOf, linksOf, moduleOf, modules } from './module.js';

/** @typedef {import('./module.js').Module} Module */
/** @typedef {import('../types.js').Code} Code */

/** Set while an update fetches its modules. What arrives meanwhile may need their new exports, so it runs with them. */
export const gate = { closed: /** @type {Promise<void> | undefined} */ (undefined) };

/**
 * The first name that a version imports and would not get.
 * @param {Code} code
 * @param {(module: Module) => Code | undefined} codeFor
 */
export const findMissing = (code, codeFor) => {
  for (const [index, link] of linksOf(code).entries()) {
    const { names, specifier } = code.imports[index];
    if (!names.length || link.isOpen || (link.module && codeFor(link.module)?.errors)) continue;
    const exports = link.module && exportsOf(link, codeFor);
    const missing = names.find(({ name }) => (exports ? !exports.includes(name) : !(name in link.namespace)));
    if (missing)
      return {
        link,
        createFault: () => Fault.missing(code.url, specifier, missing, exports ?? Object.keys(link.namespace)),
      };
  }
  return undefined;
};

/**
 * Makes a version's functions and export getters, and stops before its first statement.
 * @param {Module} module
 * @param {Code} code
 */
export const prepare = (module, code) => {
  if (module.prepared?.code === code) return module.prepared;
  if (!isIdentified(code)) identify([code]);
  module.declarations.begin(code);
  module.oldGetters = module.code && module.getters;
  const hooks = instrument(module, code, importModule);
  const steps = code.run.call(undefined, hooks, ...linksOf(code).map(link => link.namespace));
  module.prepared = { code, hooks, steps, prelude: steps.next() };
  return module.prepared;
};
on('needed', module => prepare(module, module.next));

/**
 * Runs a version, once the last one has been ended. Throws what it throws.
 * @param {Module} module
 * @param {Code} code
 * @returns {Promise<unknown> | undefined}
 */
export const runModule = (module, code) => {
  const time = ++session.clock;
  const { status, scope } = module;
  const isFirst = !module.code;
  if (!isFirst && module.code !== code) {
    module.editedAt = time;
    unknownMakers.editedAt = time;
  }
  const finish = () => {
    Object.assign(module, { code, status, prepared: undefined, oldGetters: undefined, finished: undefined });
    module.declarations.finish(isFirst ? 0 : time);
    versions.set(code.id, versionOf(module, code));
    showUser();
    module.noteChanges(isFirst ? 0 : time);
  };
  Object.assign(module, { context: undefined, status: 'running', settings: new Map() });
  // Until it has run, the old version's closures are not to be judged.
  versions.delete(code.id);
  const { hooks, steps, prelude } = prepare(module, code);
  hooks.showImports();
  const node = within(null, null, () => scope.open());
  if (code.awaits) {
    // Its body starts in a microtask of its own.
    hooks.topTask = within(node, null, () => new Task(module));
    hooks.topTask.pause();
    const body = Promise.resolve(prelude).then(() => steps.next());
    module.finished = body.finally(finish);
    return module.finished;
  }
  try {
    within(node, null, () => steps.next());
  } finally {
    finish();
  }
  return undefined;
};

/**
 * @param {Module} module
 * @param {Code} code
 * @returns {import('../values/closures.js').Version}
 */
const versionOf = (module, code) => ({
  hasTag: tag => module.status !== 'pruned' && `${code.run}`.includes(tag),
  hasChanged: name => module.declarations.hasChanged(name),
});

/**
 * Runs a module that has not worked yet, once its imports have run.
 * @param {Module} module
 * @returns {Promise<unknown> | undefined}
 */
export const start = module => {
  const code = /** @type {Code} */ (module.next ?? module.code);
  if (module.status === 'pruned') emit('defined', module);
  module.status = 'waiting';
  const imports = importsOf(code);
  const starting = imports.flatMap(imported => (imported.status === 'pruned' && start(imported)) || []);
  if (starting.length) return Promise.all(starting).then(() => start(module));

  const isRetry = !!module.fault || !!module.code;
  /** @param {Fault} [fault] */
  const conclude = fault => {
    Object.assign(module, { fault, status: fault ? 'failed' : 'ready', next: fault ? code : undefined });
    if (!fault) accept(code);
    if (!fault && isRetry) module.contents.changedAt = session.clock;
    emit('ran', module);
    return undefined;
  };
  /** @param {unknown} error */
  const fail = error => conclude(Fault.thrown(error, module.url));

  if (code.errors) return conclude(Fault.compiled(code.errors));
  const fault =
    imports.find(imported => imported.status === 'failed')?.fault ??
    findMissing(code, imported => imported.current)?.createFault();
  if (fault) return conclude(fault);
  try {
    // What an earlier try has left goes first.
    if (hasPage && module.code) endScopes([...module.declarations.mounts, module.scope]);
    return runModule(module, code)?.then(() => conclude(), fail) ?? conclude();
  } catch (error) {
    return fail(error);
  }
};

/** What one `import()` leads to. Whoever asked is drawn again when the module is cured, or when a page that is no function changes. */
class Request {
  /** @type {Module | undefined} */
  module;

  get changedAt() {
    return this.module?.contents.changedAt ?? 0;
  }
}

/** By the URL that was asked for. @type {Map<string, Request>} */
const requests = new Map();

/**
 * Stands in for `import()`. A module that is there already comes without a task in between, so a page that is drawn again does not flash.
 * @param {string} specifier
 * @param {Module} importer
 * @param {ImportCallOptions} [options]
 */
export const importModule = (specifier, importer, options) => {
  const isLocal = /^(\/(?!\/)|\.\.?\/)/.test(specifier);
  const href = !isLocal
    ? specifier
    : specifier.startsWith('/')
      ? toAbsolute(specifier)
      : new URL(specifier, toAbsolute(importer.url)).href;
  const request = requests.get(href) ?? new Request();
  requests.set(href, request);
  use(request);
  request.module ??= modules.get(specifier);
  let { module } = request;

  const load = async () => {
    if (module?.status !== 'ready') {
      const native = await import(href, isLocal ? undefined : options).catch(error => {
        if (isLocal) emit('unloadable');
        throw error;
      });
      if (!native.__sigpro) return native.__namespace ?? native;
      module = moduleOf(codeOf(native.__sigpro));
      request.module = module;
      await gate.closed;
      if (module.status === 'pruned' || module.status === 'waiting') await start(module);
    }
    module.isRequested = true;
    importer.requested.add(module);
    if (module.status === 'failed') throw module.fault?.error;
    return module.namespace;
  };
  const finish = expectProgram();
  const loading = load();
  loading.then(finish, finish);
  return loading;
};
