import { hot } from '../dev/hot.js';
import { checkComponent } from '../dev/warnings.js';
import { createComputation, createSource, dispose, read, within, write } from '../reactive/graph.js';
import { runOwned } from '../reactive/owners.js';
import { fragment } from './children.js';

/**
 * An attribute's text as the type of its default.
 * @param {string | null} text
 * @param {unknown} fallback
 */
const parseAttribute = (text, fallback) => {
  if (text === null) return fallback;
  if (typeof fallback === 'boolean') return text !== 'false';
  return typeof fallback === 'number' ? Number(text) : text;
};

/** @type {typeof import('../types/core.js').element} */
export const element = (name, /** @type {Function} */ component, options = {}) => {
  if (import.meta.env?.DEV) {
    checkComponent(component, `The component of <${name}>`);
    if (hot.element) component = hot.element(name, component, options);
    if (hot.element && customElements.get(name))
      return /** @type {CustomElementConstructor} */ (customElements.get(name));
  }
  const { attributes = [], shadow, styles } = options;
  /** @type {Record<string, unknown>} */
  const defaults = Array.isArray(attributes)
    ? Object.fromEntries(attributes.map(attribute => [attribute, null]))
    : attributes;
  /** @param {string} prop */
  const attributeOf = prop => prop.replace(/[A-Z]/g, '-$&').toLowerCase();
  /** @type {CSSStyleSheet | undefined} */
  let sheet;
  if (styles) (sheet = new CSSStyleSheet()).replaceSync(styles);

  class ReactiveElement extends HTMLElement {
    static observedAttributes = Object.keys(defaults).map(attributeOf);

    #sources = new Map(
      Object.keys(defaults).map(prop => [
        attributeOf(prop),
        { fallback: defaults[prop], source: createSource(defaults[prop]) },
      ]),
    );
    #root = shadow || sheet ? this.attachShadow({ mode: 'open', ...(typeof shadow === 'object' && shadow) }) : null;
    /** What the page wrote between the tags. @type {Node[] | undefined} */
    #children;
    /** @type {import('../reactive/graph.js').Computation | null} */
    #scope = null;

    static {
      for (const prop of Object.keys(defaults)) {
        // `title`, `hidden` and their like set their attribute already.
        if (prop in HTMLElement.prototype) continue;
        Object.defineProperty(this.prototype, prop, {
          get() {
            return read(this.#sources.get(attributeOf(prop)).source);
          },
          set(value) {
            write(this.#sources.get(attributeOf(prop)).source, value);
          },
        });
      }
    }

    /** @param {string} attribute @param {string | null} _ @param {string | null} text */
    attributeChangedCallback(attribute, _, text) {
      const entry = this.#sources.get(attribute);
      if (entry) write(entry.source, parseAttribute(text, entry.fallback));
    }

    connectedCallback() {
      if (this.#scope) return;
      if (this.#root && sheet) this.#root.adoptedStyleSheets = [sheet];
      this.#children ??= this.#root ? [document.createElement('slot')] : [...this.childNodes];
      const children = this.#children;
      const sources = [...this.#sources.values()];
      const props = Object.fromEntries(
        Object.keys(defaults).map((prop, index) => [prop, () => read(sources[index].source)]),
      );
      // No parent: the element lives by the document, not by whatever happened to insert it.
      this.#scope = within(null, null, () => createComputation(null));
      runOwned(this.#scope, () => {
        if (import.meta.env?.DEV) hot.host?.(this);
        (this.#root ?? this).replaceChildren(fragment(component({ ...props, host: this, children }, children)));
      });
    }

    // A move is a removal and an insertion, and must not end the component.
    disconnectedCallback() {
      queueMicrotask(() => {
        const scope = this.#scope;
        if (this.isConnected || !scope) return;
        this.#scope = null;
        dispose(scope);
      });
    }
  }

  customElements.define(name, ReactiveElement);
  return ReactiveElement;
};
