// Fetches changed modules and applies those that can run, one update at a time.

import { checkIdle, startReplay } from './effects/authors.js';
import { ReloadNeeded } from './effects/teardown.js';
import { Fault } from './faults.js';
import { findOrphans, importersOf, loaded } from './modules/graph.js';
import { importsOf, modules } from './modules/module.js';
import { findMissing, gate } from './modules/run.js';
import { prune, transact } from './modules/transaction.js';
import { swapLinks } from './page/styles.js';
import { restoreView } from './page/view-state.js';
import { accept } from './scopes/sites.js';
import { emit, log, on, session, toFreshUrl } from './session.js';

/** @typedef {import('./modules/module.js').Module} Module */
/** @typedef {import('./types.js').Code} Code */

const PATIENCE_MILLISECONDS = 2000;

/** What the server has announced and no update has taken yet. @type {Map<string, string | null>} */
const announced = new Map();
/** @type {Set<Module>} */
const invalidated = new Set();
let isBusy = false;

/** With a debugger open, no function of an old script may stay, since breakpoints bind to the newest script only. */
let isDebugging = false;

/** The browser itself failed to load something, a package perhaps. Only a new page makes it try again. */
let hasUnloadable = false;
on('unloadable', () => {
  hasUnloadable = true;
});

on('invalidate', (/** @type {{ module: Module, message?: string }} */ { module, message }) => {
  if (!module.code) return;
  log(`${module.url.slice(1)} asked for its importers to run again${message ? `: ${message}` : '.'}`);
  if (!importersOf(module).length && !module.isRequested) emit('reload', `nothing imports ${module.url.slice(1)}`);
  else if (session.updating) emit('invalidated', { module });
  else {
    invalidated.add(module);
    void drain();
  }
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

/** Those with functions that an older script made. @type {Set<Module>} */
const mixed = new Set();

export const startDebugging = () => {
  if (isDebugging) return;
  isDebugging = true;
  for (const module of mixed) module.next ??= module.code;
  if (mixed.size) void drain(true);
};

/** @param {boolean} [isForced] Whether there is work though nothing was announced. */
const drain = async isForced => {
  if (isBusy) return;
  isBusy = true;
  try {
    if (isForced) await update(true);
    while (announced.size || invalidated.size) await update(false);
  } finally {
    isBusy = false;
  }
};

/** @param {boolean} isForced */
const update = async isForced => {
  const startedAt = performance.now();
  const changes = [...announced].flatMap(([url, hash]) => {
    const module = modules.get(url);
    return module?.hash !== undefined && module.hash !== hash ? [{ module, hash }] : [];
  });
  const forced = [...invalidated];
  announced.clear();
  invalidated.clear();
  if (!changes.length && !forced.length && !isForced) return;

  const changed = changes.map(({ module }) => module);
  const deleted = changes.filter(({ hash }) => hash === null).map(({ module }) => module);
  const suspects = [...deleted, ...changed.flatMap(module => importsOf(module.next))];
  const payload = {
    type: 'update',
    updates: changed.map(({ url }) => ({ type: 'js-update', path: url, acceptedPath: url, timestamp: Date.now() })),
  };
  emit('hot:beforeUpdate', payload);
  await fetchAll(changes);
  await untilFinished(changed);
  const hanging = changed.find(module => module.status === 'running');
  if (hanging) return emit('reload', `${hanging.url.slice(1)} is still waiting at its top level`);
  // The server says nothing of a file while no one imports it.
  for (const module of changed.flatMap(other => importsOf(other.next))) {
    if (module.status === 'pruned') emit('defined', module);
  }

  session.updating = true;
  session.updateStart = ++session.clock;
  startReplay();
  emit('updating');
  let isApplied;
  try {
    isApplied = await applyPending(new Set(changed), forced, suspects);
    restoreView();
  } catch (error) {
    if (!(error instanceof ReloadNeeded)) throw error;
    emit('reload', error.message);
  } finally {
    session.updating = false;
  }
  emit('updated', {
    urls: isApplied ? changed.map(module => module.url) : [],
    milliseconds: performance.now() - startedAt,
  });
  if (isApplied) emit('hot:afterUpdate', payload);
  checkIdle();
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
    if (hash === null) {
      module.hash = null;
      return;
    }
    try {
      await import(toFreshUrl(module.url));
    } catch (error) {
      // When the server is gone, the hash stays as it was, and the module comes with the next connection.
      const response = await fetch(toFreshUrl(module.url)).catch(() => undefined);
      if (!response?.ok) return;
      hasUnloadable = true;
      module.fault = Fault.thrown(error, module.url);
    }
  });
  gate.closed = Promise.all(fetches).then(() => {
    gate.closed = undefined;
  });
  await gate.closed;
};

/**
 * Versions that failed before are tried again, since this update may be their cure. If they still fail, they must not hold it back.
 * @param {Set<Module>} changed
 * @param {Module[]} forced
 * @param {Module[]} suspects Gets the imports of the versions that are replaced.
 */
const applyPending = async (changed, forced, suspects) => {
  const pending = loaded.filter(module => module.status === 'ready' && module.next);
  const isEverything = pending.every(module => changed.has(module));
  for (const candidates of isEverything ? [pending] : [pending, pending.filter(module => changed.has(module))]) {
    for (const module of loaded) if (module.status === 'failed' && module.hash !== null) module.status = 'waiting';
    const versions = linkable(loaded, candidates);
    const postponed = holdBackHalfMoves(versions, findLeaving(versions, suspects));
    const leaving = findLeaving(versions, suspects);
    for (const module of leaving) versions.delete(module);
    if (isDebugging) for (const module of versions.keys()) module.declarations.forgetLines();

    const fault = await transact({ versions, leaving, postponed, invalidated: forced, isNew: true });
    for (const [module, code] of versions) {
      module.fault = fault;
      if (fault) continue;
      accept(code);
      if (module.next === code) module.next = undefined;
      if (isDebugging) mixed.delete(module);
      else mixed.add(module);
    }
    if (fault && !versions.size) emit('drawFault', fault);
    if (fault) continue;
    prune(leaving);
    for (const module of leaving) {
      mixed.delete(module);
      for (const [, place] of module.settings) emit('reload', `${place}, and nothing imports it now`);
    }
    return [...changed].every(module => !module.fault);
  }
  return false;
};

/**
 * While a deleted file still runs for an importer that has not been mended, a new file may be that file, moved. It waits,
 * with those who import it, so that the two never run side by side.
 * @param {Map<Module, Code>} versions
 * @param {Module[]} leaving
 * @returns {Module[]} The new modules that wait.
 */
const holdBackHalfMoves = (versions, leaving) => {
  const stranded = loaded.find(
    module => module.hash === null && module.status === 'ready' && !leaving.includes(module),
  );
  const fault = stranded && importersOf(stranded).find(importer => !versions.has(importer) && importer.fault)?.fault;
  if (!fault) return [];
  const postponed = loaded.filter(module => module.status === 'waiting' && !module.code);
  for (const [module, code] of versions) {
    if (!importsOf(code).some(imported => postponed.includes(imported))) continue;
    versions.delete(module);
    module.fault = fault;
  }
  return postponed;
};

/**
 * The modules that nothing imports once these versions run. A version that is held back keeps its imports.
 * @param {Map<Module, Code>} versions
 * @param {Module[]} suspects
 */
const findLeaving = (versions, suspects) => {
  /** @param {Module} module */
  const next = module => [...(versions.has(module) ? [] : importsOf(module.code)), ...importsOf(module.next)];
  const dropped = [...versions.keys()].flatMap(module => importsOf(module.code));
  const imported = new Set([...versions.keys()].flatMap(next));
  return findOrphans(
    [...suspects, ...dropped].filter(module => !imported.has(module)),
    next,
  );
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
  const refuse = (module, fault) => {
    if (versions.delete(module)) module.fault = fault;
  };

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
