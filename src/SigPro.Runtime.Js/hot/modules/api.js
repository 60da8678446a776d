import { sendWhenOpen, tabId } from '../connection.js';
import { removeStyle, setStyle } from '../page/styles.js';
import { emit, hasPage, off, on, toAbsolute, toSiteUrl } from '../session.js';
import { linksOf, modules } from './module.js';

/** @typedef {import('./module.js').Module} Module */
/** @typedef {(data: any) => unknown} Callback */

/** Vite's names for the events work too. @param {string} event */
const eventName = event => `hot:${event.replace(/^(vite|sigpro):/, '')}`;

/** `import.meta.hot`, for one run of a module. */
export class HotContext {
  /** Null unless it accepts itself. @type {Callback[] | null} */
  selfCallbacks = null;
  /** @type {{ urls: string[], callback: (modules: unknown[]) => unknown }[]} */
  accepted = [];
  /** If there are any, it accepts itself only for importers that use no others. @type {string[]} */
  acceptedExports = [];
  /** @type {Callback[]} */
  disposers = [];
  /** @type {Callback[]} */
  pruners = [];
  /** @type {[string, Callback][]} */
  #listeners = [];
  #module;

  /** @param {Module} module */
  constructor(module) {
    this.#module = module;
    this.data = module.data;
  }

  /**
   * @param {string | string[] | Callback} [target]
   * @param {Callback} [callback]
   */
  accept(target, callback) {
    if (typeof target === 'string')
      this.accepted.push({ urls: [this.#resolve(target)], callback: ([module]) => callback?.(module) });
    else if (Array.isArray(target))
      this.accepted.push({ urls: target.map(one => this.#resolve(one)), callback: all => callback?.(all) });
    else (this.selfCallbacks ??= []).push(...(target ? [target] : []));
  }

  /**
   * @param {string | string[]} names
   * @param {Callback} [callback]
   */
  acceptExports(names, callback) {
    this.acceptedExports.push(...[names].flat());
    this.accept(callback);
  }

  /**
   * @param {string} event
   * @param {unknown} [data]
   */
  send(event, data) {
    sendWhenOpen({ type: 'custom', event, data, from: tabId });
  }

  /**
   * Whether its changes stop here, for this importer.
   * @param {Module} importer
   */
  acceptsFor(importer) {
    if (!this.selfCallbacks || !this.acceptedExports.length) return !!this.selfCallbacks;
    const code = /** @type {import('../types.js').Code} */ (importer.current);
    return code.imports.every(
      ({ names, spread, whole }, index) =>
        linksOf(code)[index].module !== this.#module ||
        (!spread && !whole && names.every(({ name }) => this.acceptedExports.includes(name))),
    );
  }

  /** @param {Callback} callback */
  dispose(callback) {
    this.#module.scope.hasCleanup = true;
    this.disposers.push(callback);
  }

  /** @param {Callback} callback */
  prune(callback) {
    this.pruners.push(callback);
  }

  /** @param {string} [message] */
  invalidate(message) {
    emit(eventName('invalidate'), { path: this.#module.url, message });
    emit('invalidate', { module: this.#module, message });
  }

  /** @param {string} event @param {Callback} listener */
  on(event, listener) {
    this.#listeners.push([eventName(event), listener]);
    on(eventName(event), listener);
  }

  /** @param {string} event @param {Callback} listener */
  off(event, listener) {
    off(eventName(event), listener);
  }

  /**
   * For the module that the dev server makes of an imported style sheet.
   * @param {string} url
   * @param {string} css
   */
  style(url, css) {
    if (!hasPage) return;
    setStyle(url, css);
    this.isStyle = true;
    this.prune(() => removeStyle(url));
  }

  /** @param {Module} dependency */
  accepts(dependency) {
    return this.accepted.some(({ urls }) => urls.includes(dependency.url));
  }

  /** Ends this run. Gives what its `dispose` callbacks returned, which may be promises. */
  end() {
    for (const [event, listener] of this.#listeners.splice(0)) off(event, listener);
    return this.disposers.splice(0).map(dispose => dispose(this.data));
  }

  /**
   * A specifier means what the module's own import of it does, and is a URL otherwise.
   * @param {string} specifier
   */
  #resolve(specifier) {
    const code = /** @type {import('../types.js').Code} */ (this.#module.current);
    const imported = linksOf(code)[code.imports.findIndex(entry => entry.specifier === specifier)]?.module;
    const url = specifier.startsWith('/')
      ? specifier
      : toSiteUrl(new URL(specifier, toAbsolute(this.#module.url)).href);
    return imported?.url ?? [...modules.keys()].find(known => known.replace(/\.\w+$/, '') === url) ?? url;
  }
}
