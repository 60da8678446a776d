// Fetches changed modules and applies those that can run, one update at a time.

import { Fault } from './faults.js';
import { findOrphans, importersOf, runningOrder } from './modules/graph.js';
import { importsOf, modules } from './modules/module.js';
import { findMissing, gate } from './modules/run.js';
import { transact } from './modules/transaction.js';
import { loaded } from './loader.js';
import { swapLinks } from './page/styles.js';
import { restoreView } from './page/view-state.js';
import { emit, log, on, session, toFreshUrl } from './session.js';

/** @typedef {import('./modules/module.js').Module} Module */
/** @typedef {import('./types.js').Code} Code */

const PATIENCE_MILLISECONDS = 2000;

/** What the server has announced and no update has taken yet. @type {Map<string, string | null>} */
const announced = new Map();
/** @type {Set<Module>} */
const invalidated = new Set();
let isBusy = false;

/** The browser itself failed to load something, a package perhaps. Only a new page makes it try again. */
let hasUnloadable = false;
on('unloadable', () => (hasUnloadable = true));

on('invalidate', (/** @type {{ module: Module, message?: string }} */ { module, message }) => {
  if (!module.code) return;
  log(`${module.url.slice(1)} asked for its importers to run again${message ? `: ${message}` : '.'}`);
  if (!importersOf(module).length && !module.isRequested) emit('reload', `nothing imports ${module.url.slice(1)}`);
  else if (session.updating) emit('invalidated', { module });
  else void (invalidated.add(module), drain());
});

/**
 * @param {Record<string, string | null>} changes
 * @param {string[]} styles
 */
export const receive = (changes, styles) => {
  if (styles.length) void swapLinks(styles).then(() => emit('updated', { urls: styles }));
  for (const [url, hash] of Object.entries(changes)) announced.set(url, hash);
  if (announced.size && (hasUnloadable || !modules.size) && document.readyState === 'complete')
    emit('reload', 'a script had failed to load');
  else void drain();
};

const drain = async () => {
  if (isBusy) return;
  isBusy = true;
  try {
    while (announced.size || invalidated.size) await update();
  } finally {
    isBusy = false;
  }
};

const update = async () => {
  const startedAt = performance.now();
  const changes = [...announced].flatMap(([url, hash]) => {
    const module = modules.get(url);
    return module?.hash !== undefined && module.hash !== hash ? [{ module, hash }] : [];
  });
  const forced = [...invalidated];
  announced.clear();
  invalidated.clear();
  if (!changes.length && !forced.length) return;

  const changed = changes.map(({ module }) => module);
  const suspects = [
    ...changes.filter(({ hash }) => hash === null).map(({ module }) => module),
    ...changed.flatMap(module => importsOf(module.next)),
  ];
  const payload = {
    type: 'update',
    updates: changed.map(({ url }) => ({ type: 'js-update', path: url, acceptedPath: url, timestamp: Date.now() })),
  };
  emit('hot:beforeUpdate', payload);
  await fetchAll(changes);
  await untilFinished(changed);
  const imported = new Set(changed.flatMap(module => importsOf(module.next)));
  // The server says nothing of a file while no one imports it.
  for (const module of imported) if (module.status === 'pruned') emit('defined', module);

  session.updating = true;
  emit('updating');
  let isApplied;
  try {
    isApplied = await applyPending(new Set(changed), forced, suspects);
    prune(findOrphans(suspects.filter(module => !imported.has(module) || module.hash === null)));
    restoreView();
  } finally {
    session.updating = false;
  }
  emit('updated', {
    urls: isApplied ? changed.map(module => module.url) : [],
    milliseconds: performance.now() - startedAt,
  });
  if (isApplied) emit('hot:afterUpdate', payload);
};

/**
 * A module that is on its way through a top-level `await` is not ended in the middle, unless it hangs there.
 * @param {Module[]} changed
 */
const untilFinished = changed => {
  const running = changed.flatMap(module => module.finished ?? []);
  return (
    running.length &&
    Promise.race([Promise.allSettled(running), new Promise(resolve => setTimeout(resolve, PATIENCE_MILLISECONDS))])
  );
};

/** @param {{ module: Module, hash: string | null }[]} changes */
const fetchAll = async changes => {
  const fetches = changes.map(async ({ module, hash }) => {
    if (hash === null) return void (module.hash = null);
    try {
      await import(toFreshUrl(module.url));
    } catch (error) {
      // When the server is gone, the hash stays as it was, and the module comes with the next connection.
      if (
        !(await fetch(toFreshUrl(module.url)).then(
          response => response.ok,
          () => false,
        ))
      )
        return;
      hasUnloadable = true;
      module.fault = Fault.thrown(error, module.url);
    }
  });
  await (gate.closed = Promise.all(fetches).then(() => void (gate.closed = undefined)));
};

/**
 * Versions that failed before are tried again, since this update may be their cure. If they still fail, they must not hold it back.
 * @param {Set<Module>} changed
 * @param {Module[]} forced
 * @param {Module[]} suspects Gets the imports of the versions that are replaced.
 */
const applyPending = async (changed, forced, suspects) => {
  const order = runningOrder(loaded);
  const pending = order.filter(module => module.status === 'ready' && module.next);
  const isEverything = pending.every(module => changed.has(module));
  for (const candidates of isEverything ? [pending] : [pending, pending.filter(module => changed.has(module))]) {
    for (const module of order) if (module.status === 'failed' && module.hash !== null) module.status = 'waiting';
    const versions = linkable(order, candidates);
    for (const module of versions.keys()) suspects.push(...importsOf(module.code));
    const fault = await transact(order, versions, forced);
    for (const [module, code] of versions) {
      module.fault = fault;
      if (fault) continue;
      module.sites.accept(code.sites);
      if (module.next === code) module.next = undefined;
    }
    if (fault && !versions.size) emit('drawFault', fault);
    if (!fault) return [...changed].every(module => !module.fault);
  }
  return false;
};

/**
 * The new versions that compile, get all their imports, and take no export away that is in use. The rest get their fault.
 * @param {Module[]} order
 * @param {Module[]} candidates
 */
const linkable = (order, candidates) => {
  const versions = new Map(candidates.map(module => [module, /** @type {Code} */ (module.next)]));
  /** @param {Module} module */
  const codeFor = module =>
    versions.get(module) ?? (module.status === 'ready' ? module.code : (module.next ?? module.code));
  /** @param {Module} module @param {Fault} fault */
  const refuse = (module, fault) => versions.delete(module) && (module.fault = fault);

  for (const [module, code] of versions) if (code.errors) refuse(module, Fault.compiled(code.errors));
  for (let size = -1; size !== versions.size;) {
    size = versions.size;
    const hasOtherExports = [...versions].some(
      ([module, code]) =>
        `${module.code?.exports}` !== `${code.exports}` || module.code?.imports.some(entry => entry.spread),
    );
    for (const module of hasOtherExports ? order : [...versions.keys()]) {
      const missing =
        module.status === 'ready' &&
        module.hash !== null &&
        findMissing(/** @type {Code} */ (codeFor(module)), codeFor);
      if (!missing) continue;
      const exporter = missing.link.module;
      // An exporter that is held back has the fault that matters.
      if (versions.has(module))
        refuse(module, (exporter?.next && !versions.has(exporter) && exporter.fault) || missing.createFault());
      else if (exporter && versions.has(exporter))
        refuse(exporter, (module.next && module.fault) || missing.createFault());
      else for (const other of [...versions.keys()]) refuse(other, missing.createFault());
    }
  }
  return versions;
};

/** @param {Module[]} orphans */
const prune = orphans => {
  if (orphans.length) emit('hot:beforePrune', { type: 'prune', paths: orphans.map(module => module.url) });
  for (const module of orphans) {
    const { context } = module;
    Object.assign(module, { status: 'pruned', fault: undefined, context: undefined, isRequested: false });
    try {
      context?.end();
      module.declarations.unmount();
      module.scope.close();
      for (const callback of context?.pruners ?? []) callback(module.data);
    } catch (error) {
      console.error(error);
    }
  }
};
