import { batch } from '../../reactive/graph.js';
import { allScopes } from '../modules/stale.js';
import { focused } from '../page/view-state.js';
import { report } from '../report.js';
import { snapshot } from '../values/snapshot.js';
import { addStyles, create } from './dom.js';
import { preview, toJson } from './preview.js';

/** @typedef {import('../state/entries.js').Lasting} State */
/** @typedef {import('../scopes/scope.js').Scope} Scope */
/** @typedef {{ module: string, component: string, name: string, state: State }} Signal */

const REFRESH_MILLISECONDS = 200;
const MAX_ROWS = 300;

const CSS = `
  :host([data-corner^=top]) .panel { top: 36px; bottom: auto; }
  :host([data-corner$=left]) .panel { right: auto; left: 6px; }
  .move { float: right; }
  .panel { position: fixed; right: 6px; bottom: 36px; z-index: 2147483646; width: min(440px, 100vw - 12px);
    max-height: min(70vh, 640px);
    padding: 12px 14px; overflow: auto; border: 1px solid #313644; border-radius: 8px; background: #1b1e27; box-shadow: 0 8px 32px rgb(0 0 0 / 40%); }
  h2 { margin: 14px 0 6px; color: #a5acbc; font-size: 11px; letter-spacing: .06em; text-transform: uppercase; }
  .move + h2 { margin-top: 0; }
  h3 { margin: 10px 0 2px; color: #8fc1ff; font-size: 12px; overflow-wrap: anywhere; }
  h4 { margin: 4px 0 2px; color: #a5acbc; font-size: 12px; font-weight: 400; }
  p, ul { margin: 0; padding: 0; list-style: none; overflow-wrap: anywhere; }
  input { width: 100%; min-width: 0; padding: 2px 6px; border: 1px solid #454b5a; border-radius: 5px; background: #11131a; color: inherit; }
  input:read-only { border-color: transparent; background: none; }
  input[aria-invalid=true] { border-color: #ff6b6b; }
  .signal { display: grid; grid-template-columns: 8.5em 1fr 4.6em; gap: 6px; align-items: center; margin: 3px 0; }
  .error { grid-column: 1 / -1; color: #ff9c9c; }
  .error:empty { display: none; }
  .notes { margin-top: 4px; color: #ffd58a; }
  .signal code { overflow: hidden; text-overflow: ellipsis; }
`;

/** @returns {Signal[]} */
const listSignals = () => {
  /** @type {Map<string, number>} */
  const counts = new Map();
  /** @type {Map<Scope, string>} */
  const titles = new Map();
  const signals = allScopes().flatMap(scope => {
    if (!scope.entries?.size) return [];
    // State that a helper makes belongs to the component that called it.
    let home = scope;
    while (home.parent && !home.module && !(home.view && home.name)) home = home.parent;
    const module = (home.module ?? home.cell?.module)?.url.slice(1) ?? 'custom elements';
    if (!titles.has(home)) {
      const count = (counts.get(`${module} ${home.name}`) ?? 0) + 1;
      counts.set(`${module} ${home.name}`, count);
      titles.set(home, count > 1 ? `${home.name} (${count})` : home.name);
    }
    const prefix = scope === home || !scope.name ? '' : `${scope.path?.site.label || scope.name}.`;
    return [...scope.entries]
      .filter(
        ({ name, state }) => state.handle && state.kind !== 'context' && !(state.kind === 'computed' && name === '$'),
      )
      .map(({ name, state }) => ({ module, component: `${titles.get(home)}`, name: prefix + name, state }));
  });
  return signals.sort(
    (a, b) => a.module.localeCompare(b.module) || a.component.localeCompare(b.component, 'en', { numeric: true }),
  );
};

/** @param {State} state */
const valueOf = ({ kind, handle }) => {
  try {
    return kind === 'store' ? handle : handle();
  } catch (error) {
    return error;
  }
};

/**
 * @param {State} state
 * @param {any} value
 */
const assign = ({ kind, handle }, value) =>
  batch(() => {
    if (kind !== 'store') return handle(() => value);
    if (Array.isArray(handle)) return handle.splice(0, handle.length, ...value);
    for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(handle))) {
      if (!(key in value) && 'value' in property && typeof property.value !== 'function') delete handle[key];
    }
    return Object.assign(handle, value);
  });

/** @param {State} state */
const reset = state => (state.journal ? state.reset(state.journal.initial) : state.handle(() => state.fallback));

/** One line of the list. */
class Row {
  /** @param {Signal} signal */
  constructor({ name, state }) {
    this.state = state;
    this.isWritable = ['signal', 'persisted', 'store'].includes(state.kind);
    this.input = create('input', {
      ariaLabel: name,
      spellcheck: false,
      onchange: () => this.#edit(),
      onblur: () => this.input.removeAttribute('aria-invalid'),
    });
    const action = this.isWritable
      ? create('button', { ariaLabel: `Reset ${name}`, onclick: () => this.#change(() => reset(state)) }, 'Reset')
      : state.kind === 'resource' &&
        create('button', { ariaLabel: `Reload ${name}`, onclick: () => state.handle.reload() }, 'Reload');
    this.error = create('p', { className: 'error', role: 'alert' });
    this.element = create(
      'div',
      { className: 'signal' },
      create('code', { title: name }, name),
      this.input,
      action,
      this.error,
    );
  }

  refresh() {
    if (this.input.matches(':focus') && this.input.value !== this.text) return;
    const value = valueOf(this.state);
    const json = toJson(value);
    this.text = json ?? preview(value);
    if (this.input.value !== this.text) this.input.value = this.text;
    this.input.readOnly = !this.isWritable || (json === undefined && value !== undefined);
  }

  #edit() {
    try {
      const value = this.#parse();
      this.input.ariaInvalid = null;
      this.text = this.input.value;
      this.#change(() => assign(this.state, value));
    } catch {
      this.input.ariaInvalid = 'true';
    }
  }

  /**
   * Takes the change back if the page throws on it.
   * @param {() => void} change
   */
  #change(change) {
    const { state } = this;
    const value = valueOf(state);
    const before = snapshot(value);
    this.error.textContent = '';
    try {
      change();
    } catch (error) {
      if (state.journal) state.reset(before);
      else assign(state, value);
      this.error.textContent = `The page threw on that value, so the old one is back. ${error}`;
    }
  }

  /** JSON, though a string needs no quotes. */
  #parse() {
    const isText = typeof valueOf(this.state) === 'string' && !this.input.value.startsWith('"');
    return isText ? this.input.value : JSON.parse(this.input.value);
  }
}

/** It looks at the state a few times a second while it is open, and subscribes to nothing, so the app runs as it does without it. */
export class Inspector {
  /** @type {Map<State, Row>} */
  #rows = new Map();
  #layout = '';
  #timer = 0;
  #filter = create('input', {
    type: 'search',
    placeholder: 'Filter',
    ariaLabel: 'Filter signals',
    oninput: () => this.#refresh(),
  });
  #signals = create('div', {});
  #routes = create('ul', { className: 'routes' });
  #update = create('p', { className: 'update' });
  #notes = create('ul', { className: 'notes' });
  /** Where the focus was before the panel took it. @type {Element | null} */
  #focusBefore = null;

  /**
   * @param {ShadowRoot} root
   * @param {typeof import('./inspector-button.js').latest} latest
   * @param {{ toggle(): void, move(): void }} actions
   */
  constructor(root, latest, { toggle, move }) {
    this.root = root;
    this.latest = latest;
    const onkeydown = (/** @type {KeyboardEvent} */ event) => {
      event.stopPropagation();
      if (event.key === 'Escape' || (event.altKey && event.shiftKey && event.code === 'KeyS')) toggle();
    };
    this.panel = create(
      'aside',
      { className: 'panel', ariaLabel: 'SigPro inspector', onkeydown },
      create('button', { className: 'move', title: 'Move to the next corner', onclick: move }, 'Move'),
      create('h2', {}, 'Last update'),
      this.#update,
      this.#notes,
      create('h2', {}, 'Signals'),
      this.#filter,
      this.#signals,
      create('h2', {}, 'Routes'),
      this.#routes,
    );
    addStyles(root, CSS);
  }

  /** @param {boolean} isOpen */
  show(isOpen) {
    clearInterval(this.#timer);
    if (!isOpen) {
      const hadFocus = this.panel.matches(':focus-within');
      this.panel.remove();
      if (hadFocus && this.#focusBefore instanceof HTMLElement) this.#focusBefore.focus({ preventScroll: true });
      this.#showSignals([]);
      return;
    }
    this.#focusBefore = focused();
    this.root.append(this.panel);
    this.#refresh();
    this.#filter.focus();
    this.#timer = setInterval(() => this.#refresh(), REFRESH_MILLISECONDS);
  }

  #refresh() {
    const { routes } = this.latest;
    const summary = report.summary || 'None yet';
    if (this.#update.textContent !== summary) this.#update.textContent = summary;
    const notes = [...report.notes];
    if (this.#notes.textContent !== notes.join(''))
      this.#notes.replaceChildren(...notes.map(text => create('li', {}, text)));
    const paths = routes.length ? routes.map(route => route.path) : ['None'];
    if (this.#routes.textContent !== paths.join(''))
      this.#routes.replaceChildren(...paths.map(path => create('li', {}, create('code', {}, path))));
    const filter = this.#filter.value.toLowerCase();
    this.#showSignals(
      listSignals().filter(({ module, component, name }) =>
        `${module} ${component} ${name}`.toLowerCase().includes(filter),
      ),
    );
  }

  /** @param {Signal[]} all */
  #showSignals(all) {
    const signals = all.slice(0, MAX_ROWS);
    const layout = `${all.length} ${signals.map(({ module, component, name }) => `${module} ${component} ${name}`)}`;
    if (layout !== this.#layout || signals.some(({ state }) => !this.#rows.has(state))) {
      this.#layout = layout;
      this.#rows = new Map(signals.map(signal => [signal.state, this.#rows.get(signal.state) ?? new Row(signal)]));
      this.#signals.replaceChildren(
        ...signals.flatMap(({ module, component, state }, index) => {
          const before = signals[index - 1];
          const isNewModule = module !== before?.module;
          return [
            ...(isNewModule ? [create('h3', {}, module)] : []),
            ...(component && (isNewModule || component !== before.component) ? [create('h4', {}, component)] : []),
            /** @type {Row} */ (this.#rows.get(state)).element,
          ];
        }),
        all.length > MAX_ROWS ? `${all.length - MAX_ROWS} more. Filter to see them.` : '',
      );
    }
    for (const row of this.#rows.values()) row.refresh();
  }
}
