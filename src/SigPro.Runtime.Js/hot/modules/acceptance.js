import { importersOf } from './graph.js';
import { modules } from './module.js';

/** @typedef {import('./module.js').Module} Module */

/** The part of one update that `import.meta.hot.accept` asks for. As in Vite, a change goes up the importers until one accepts it. */
export class Acceptance {
  /** Those that run again because they accept themselves. @type {Set<Module>} */
  boundaries = new Set();
  /** Those that changed, and the importers that the change went through. @type {Set<Module>} */
  #reached;
  /** @type {Set<Module>} */
  #invalidated = new Set();

  /** @param {Iterable<Module>} changed */
  constructor(changed) {
    this.#reached = new Set(changed);
    /** The contexts from before the update, whose callbacks it calls. */
    this.contexts = new Map(
      [...modules.values()].flatMap(module =>
        module.context && !module.context.isStyle ? [[module, module.context]] : [],
      ),
    );
    this.#climb();
  }

  /**
   * @param {Module} module
   * @param {Module} cause
   */
  isHandled(module, cause) {
    const context = this.contexts.get(module);
    const wasStopped = !!context?.accepted.length && this.#reached.has(cause) && !this.#reached.has(module);
    return wasStopped || this.#acceptsItself(cause, module) || !!context?.accepts(cause);
  }

  /**
   * The module passes its change on after all.
   * @param {Module} module
   */
  invalidate(module) {
    this.#invalidated.add(module);
    this.#reached.add(module);
    this.#climb();
    return importersOf(module).filter(importer => !this.contexts.get(importer)?.accepts(module));
  }

  /** @param {Module} module Has just run again. */
  notifySelf(module) {
    this.#reached.add(module);
    for (const callback of this.contexts.get(module)?.selfCallbacks ?? []) callback(module.namespace);
  }

  notifyImporters() {
    for (const [module, context] of this.contexts) {
      if (module.context !== context) continue;
      for (const { urls, callback } of context.accepted) {
        const changed = urls
          .map(url => modules.get(url))
          .map(imported => (imported && this.#reached.has(imported) ? imported.namespace : undefined));
        if (changed.some(Boolean)) callback(changed);
      }
    }
  }

  /**
   * @param {Module} module
   * @param {Module} [importer] With one, whether it accepts all that this importer uses.
   */
  #acceptsItself(module, importer) {
    const context = this.contexts.get(module);
    return !!context?.selfCallbacks && !this.#invalidated.has(module) && (!importer || context.acceptsFor(importer));
  }

  #climb() {
    if (![...this.contexts.values()].some(context => context.selfCallbacks || context.accepted.length)) return;
    for (const module of this.#reached) {
      if (this.#acceptsItself(module)) this.boundaries.add(module);
      if (module.context?.isStyle) continue;
      for (const importer of importersOf(module)) {
        const isAccepted = this.#acceptsItself(module, importer) || this.contexts.get(importer)?.accepts(module);
        if (!isAccepted) this.#reached.add(importer);
      }
    }
  }
}
