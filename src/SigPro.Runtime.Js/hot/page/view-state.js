// What the user has done to the elements themselves: focus, selection, typed text, scroll.
// It waits in the memory of the instance that drew them, as plain data, until their successors are in the page.

import { topMemory } from '../scopes/memory.js';
import { note } from '../session.js';
import { describeElement, matchElements } from './element-identity.js';
import { placementOf } from './placement.js';

/** @typedef {import('../scopes/memory.js').Memory} Memory */

/**
 * @typedef {object} Changes
 * @property {Record<string, unknown>} [entered] The properties that the user has changed.
 * @property {boolean} [hasFocus]
 * @property {boolean} [isModal]
 * @property {[number, number, any]} [caret]
 * @property {[number, number]} [scroll]
 * @property {{ end: number, child: number, offset: number }[]} [selected] The ends of the page's selection.
 */

/** @typedef {{ traits: import('./element-identity.js').Traits, changes?: Changes, isNoted?: boolean }} ElementState */

/** Controls that a signal drives. @type {WeakSet<Element>} */
export const bound = new WeakSet();

/** Elements that the user has changed. @type {WeakSet<EventTarget>} */
export const touched = new WeakSet();

/** Elements that the program has assigned to. @type {WeakSet<object>} */
export const filledByProgram = new WeakSet();

/** Those whose elements have something to get back. @type {Set<Memory>} */
export const waitingHomes = new Set();

export const view = {
  /** `reached` is as far as a page that is still short could go. */
  windowScroll: /** @type {{ left: number, top: number, reached?: number } | undefined} */ (undefined),
};

/** @type {[Node, number][]} */
let selectionEnds = [];

/**
 * Every element, grouped by the instance that drew it.
 * @param {Iterable<Node>} nodes
 * @param {Memory} home
 * @param {Map<Memory, Element[]>} found
 */
const survey = (nodes, home = topMemory, found = new Map()) => {
  /** @type {import('./placement.js').Placement[]} */
  const open = [];
  for (const node of nodes) {
    const placement = placementOf(node);
    if (placement) open.push(placement);
    if (node instanceof Element) {
      const own = open.at(-1)?.scope.memory ?? home;
      if (!found.has(own)) found.set(own, []);
      found.get(own)?.push(node);
      if (node.firstElementChild) survey(node.childNodes, own, found);
      if (node.shadowRoot) survey(node.shadowRoot.childNodes, own, found);
    }
    if (open.at(-1)?.last === node) open.pop();
  }
  return found;
};

export const focused = () => {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element === document.body ? null : element;
};

/**
 * A control may also get its value with no event, as from a date picker.
 * @param {any} element
 */
const isFilledIn = element =>
  element.matches('input:not([type=range], [type=color]), textarea') &&
  !filledByProgram.has(element) &&
  (/checkbox|radio/.test(element.type)
    ? element.checked !== element.defaultChecked
    : element.value !== element.defaultValue);

/**
 * What the program has put into a control, it puts there again.
 * @param {any} element
 * @returns {Changes['entered']}
 */
const enteredIn = element => {
  if (bound.has(element) || !(touched.has(element) || isFilledIn(element))) return undefined;
  if (element.localName === 'details') return { open: element.open };
  if (element.isContentEditable) return { innerHTML: element.innerHTML };
  if (element.localName === 'select') return { values: [...element.selectedOptions].map(option => option.value) };
  if (/checkbox|radio/.test(element.type)) return { checked: element.checked };
  if (element.type === 'file') return { files: element.files };
  return element.matches('input, textarea') ? { value: element.value } : undefined;
};

/** Where the ends of the page's selection lie: in which element, and in which of its children. */
const findSelection = () => {
  const selection = getSelection();
  const active = /** @type {HTMLElement | null} */ (focused());
  // A text control has a selection of its own.
  if (!selection?.rangeCount || active?.matches('input, textarea')) return [];
  if (selection.isCollapsed && !active?.isContentEditable) return [];
  const ends = [selection.anchorNode, selection.focusNode];
  return ends.map((node, end) => {
    const element = node instanceof Element ? node : node?.parentElement;
    const child = node === element ? -1 : [...(element?.childNodes ?? [])].indexOf(/** @type {ChildNode} */ (node));
    return { element, point: { end, child, offset: end ? selection.focusOffset : selection.anchorOffset } };
  });
};

/**
 * @param {any} element
 * @param {Element | null} active
 * @param {ReturnType<typeof findSelection>} selection
 * @returns {Changes | undefined}
 */
const changesOf = (element, active, selection) => {
  const selected = selection.filter(end => end.element === element).map(end => end.point);
  /** @type {Changes} */
  const changes = {
    entered: enteredIn(element),
    hasFocus: element === active,
    isModal: element.localName === 'dialog' && element.matches(':modal'),
    scroll: element.scrollLeft || element.scrollTop ? [element.scrollLeft, element.scrollTop] : undefined,
    selected: selected.length ? selected : undefined,
  };
  if (!Object.values(changes).some(Boolean)) return undefined;
  if (typeof element.selectionStart === 'number') {
    changes.caret = [element.selectionStart, element.selectionEnd, element.selectionDirection];
  }
  return changes;
};

/**
 * @param {any} element
 * @param {Changes} changes
 */
const applyChanges = (element, { entered, hasFocus, isModal, caret, scroll, selected }) => {
  if (entered && !bound.has(element)) {
    const { values, files, ...properties } = /** @type {any} */ (entered);
    if (values) for (const option of element.options) option.selected = values.includes(option.value);
    if (files instanceof FileList) element.files = files;
    touched.add(Object.assign(element, properties));
  }
  if (isModal && !element.open) element.showModal();
  if (hasFocus) element.focus({ preventScroll: true });
  if (caret && typeof element.selectionStart === 'number') element.setSelectionRange(...caret);
  if (scroll) element.scrollTo({ left: scroll[0], top: scroll[1], behavior: 'instant' });
  for (const { end, child, offset } of selected ?? []) {
    const node = child < 0 ? element : element.childNodes[child];
    if (node)
      selectionEnds[end] = [node, Math.min(offset, node instanceof Text ? node.length : node.childNodes.length)];
  }
  const [anchor, focus] = selectionEnds;
  if (selected && anchor && focus) getSelection()?.setBaseAndExtent(...anchor, ...focus);
};

/**
 * Call before nodes are replaced.
 * @param {Iterable<Node>} nodes
 */
export const rememberView = nodes => {
  if (!view.windowScroll || (view.windowScroll.reached ?? scrollY) !== scrollY) {
    view.windowScroll = { left: scrollX, top: scrollY };
  }
  const active = focused();
  const selection = findSelection();
  for (const [home, elements] of survey(nodes)) {
    const changes = elements.map(element => changesOf(element, active, selection));
    // What still waits there is from before the elements were first replaced.
    if (!changes.some(Boolean) || waitingHomes.has(home)) continue;
    home.elements = elements.map((element, index) => ({ traits: describeElement(element), changes: changes[index] }));
    waitingHomes.add(home);
    selectionEnds = [];
  }
};

export const rememberPage = () => rememberView(document.body ? [document.body] : []);

/** What finds no successor yet waits for the next call, since a page may still be loading. */
export const restoreView = () => {
  const found = waitingHomes.size && document.body ? survey([document.body]) : new Map();
  for (const home of waitingHomes) {
    const states = home.elements ?? [];
    for (const [element, state] of matchElements(states, found.get(home) ?? [])) {
      if (state.changes) applyChanges(element, state.changes);
      state.changes = undefined;
    }
    if (!states.some(state => state.changes)) forgetHome(home);
  }

  const { windowScroll } = view;
  if (!windowScroll) return;
  const { left, top } = windowScroll;
  // A page at its top needs nothing, and asking would make the browser lay it out now.
  if (left || top) scrollTo({ left, top, behavior: 'instant' });
  if (!top || Math.abs(scrollY - top) < 1) view.windowScroll = undefined;
  else windowScroll.reached = scrollY;
};

/** @param {Memory} home */
const forgetHome = home => {
  home.elements = undefined;
  waitingHomes.delete(home);
};

export const isViewPending = () => waitingHomes.size > 0 || !!view.windowScroll;

export const sayUnrestored = () => {
  for (const state of [...waitingHomes].flatMap(home => home.elements ?? [])) {
    if (!state.changes?.entered || state.isNoted) continue;
    const { tag, id, name, placeholder, label } = state.traits;
    const called = id || name || placeholder || label;
    note(
      `Reset what you entered in <${tag}>${called && ` (${called})`}: no element of the new code is known to be it.`,
    );
    state.isNoted = true;
  }
};

export const forgetView = () => {
  waitingHomes.forEach(forgetHome);
  selectionEnds = [];
  view.windowScroll = undefined;
};
