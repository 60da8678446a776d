// What the user has done to the nodes themselves: focus, selection, typed text, scroll. It moves from the old nodes to their successors.

import { pairUp } from '../pairing.js';
import { placementOf } from './placement.js';

/** @typedef {import('../state/memory.js').Memory | null} Home The instance that an element belongs to, across its versions. */
/** @typedef {{ element: WeakRef<Element>, traits: string[], restore?: (element: any) => void }} Snapshot */

/** Controls that a signal drives. @type {WeakSet<Element>} */
export const bound = new WeakSet();

/** Elements that the user has changed. @type {WeakSet<EventTarget>} */
export const touched = new WeakSet();

/** @type {{ homes: Map<Home, Snapshot[]>, findNodes: () => Iterable<Node> }[]} */
let pending = [];

/** `reached` is as far as a page that is still short could go. @type {{ left: number, top: number, reached?: number } | undefined} */
let windowScroll;
let hasWholePage = false;

const TRAITS = [
  ['id'],
  ['name', 'type', 'value', 'placeholder', 'aria-label', 'class'],
  ['name'],
  ['placeholder'],
  ['aria-label'],
  ['class'],
  ['type'],
];

/** From the most telling to the least. @param {Element} element */
const traitsOf = element =>
  TRAITS.map((names, index) => {
    const values = names.map(name => element.getAttribute(name) ?? '').join(' ');
    return values || index === TRAITS.length - 1 ? `${element.localName} ${values}` : '';
  });

/**
 * Every element, grouped by the instance that drew it.
 * @param {Iterable<Node>} nodes
 * @param {Home} home
 * @param {Map<Home, Element[]>} found
 */
const survey = (nodes, home = null, found = new Map()) => {
  /** @type {import('./placement.js').Placement[]} */
  const open = [];
  for (const node of nodes) {
    const placement = placementOf(node);
    if (placement) open.push(placement);
    if (node instanceof Element) {
      const own = open.at(-1)?.scope.memory ?? home;
      (found.get(own) ?? found.set(own, []).get(own))?.push(node);
      if (node.firstElementChild) survey(node.childNodes, own, found);
      if (node.shadowRoot) survey(node.shadowRoot.childNodes, own, found);
    }
    if (open.at(-1)?.last === node) open.pop();
  }
  return found;
};

const focused = () => {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element === document.body ? null : element;
};

/**
 * The properties of an element that the user has changed.
 * @param {any} element
 * @returns {Record<string, unknown>}
 */
const enteredIn = element => {
  if (bound.has(element)) return {};
  if (element.localName === 'details') return touched.has(element) ? { open: element.open } : {};
  if (element.isContentEditable && touched.has(element)) return { innerHTML: element.innerHTML };
  if (element.localName === 'option') {
    const select = element.closest('select');
    return touched.has(select) && !bound.has(select) && (element.selected || select.multiple)
      ? { selected: element.selected }
      : {};
  }
  if (element.localName !== 'input' && element.localName !== 'textarea') return {};
  if (/checkbox|radio/.test(element.type)) {
    return touched.has(element) || element.checked !== element.defaultChecked ? { checked: element.checked } : {};
  }
  if (element.type === 'file') return element.files.length ? { files: element.files } : {};
  return touched.has(element) || (element.value !== element.defaultValue && !/range|color/.test(element.type))
    ? { value: element.value }
    : {};
};

/**
 * @param {any} element
 * @param {boolean} hasFocus
 * @returns {Snapshot['restore']}
 */
const restorerOf = (element, hasFocus) => {
  const entered = enteredIn(element);
  const isEntered = Object.keys(entered).length > 0;
  const {
    scrollLeft: left,
    scrollTop: top,
    selectionStart: start,
    selectionEnd: end,
    selectionDirection: direction,
  } = element;
  const isModal = element.localName === 'dialog' && element.matches(':modal');
  if (!isEntered && !isModal && !hasFocus && !left && !top) return undefined;
  return successor => {
    if (isEntered && !bound.has(successor))
      touched.add(Object.assign(successor, entered).closest('select') ?? successor);
    if (isModal && !successor.open) successor.showModal();
    if (hasFocus) successor.focus({ preventScroll: true });
    if (typeof start === 'number' && typeof successor.selectionStart === 'number')
      successor.setSelectionRange(start, end, direction);
    if (left || top) successor.scrollTo({ left, top, behavior: 'instant' });
  };
};

/**
 * Where an end of the selection lies: in which element, and in which of its children.
 * @param {Node | null} node
 * @param {number} offset
 */
const pointOf = (node, offset) => {
  const element = node instanceof Element ? node : node?.parentElement;
  return {
    element,
    child: node === element ? -1 : [...(element?.childNodes ?? [])].indexOf(/** @type {ChildNode} */ (node)),
    offset,
  };
};

/**
 * Adds the document's selection to what is restored. A text control has a selection of its own.
 * @param {Map<Element, Snapshot>} snapshots
 */
const rememberSelection = snapshots => {
  const selection = getSelection();
  if (
    !selection?.rangeCount ||
    (selection.isCollapsed && !(/** @type {HTMLElement | null} */ (focused())?.isContentEditable))
  )
    return;
  if (focused()?.matches('input, textarea')) return;
  const ends = [
    pointOf(selection.anchorNode, selection.anchorOffset),
    pointOf(selection.focusNode, selection.focusOffset),
  ];
  for (const end of ends) {
    const snapshot = end.element && snapshots.get(end.element);
    if (!snapshot) continue;
    const { restore } = snapshot;
    snapshot.restore = successor => {
      restore?.(successor);
      end.element = successor;
      const [anchor, focus] = ends.map(({ element, child, offset }) => {
        const node = child < 0 ? element : element?.childNodes[child];
        return node?.isConnected
          ? /** @type {const} */ ([node, Math.min(offset, node instanceof Text ? node.length : node.childNodes.length)])
          : null;
      });
      if (anchor && focus) selection.setBaseAndExtent(...anchor, ...focus);
    };
  }
};

/**
 * Call before nodes are replaced.
 * @param {Iterable<Node>} nodes
 * @param {() => Iterable<Node>} findNodes Gives those that took their place.
 */
export const rememberView = (nodes, findNodes) => {
  if (hasWholePage) return;
  if (!windowScroll || (windowScroll.reached ?? scrollY) !== scrollY) windowScroll = { left: scrollX, top: scrollY };
  const active = focused();
  /** @type {Map<Element, Snapshot>} */
  const snapshots = new Map();
  const homes = new Map(
    [...survey(nodes)].map(([home, elements]) => [
      home,
      elements.map(element => {
        const snapshot = {
          element: new WeakRef(element),
          traits: traitsOf(element),
          restore: restorerOf(element, element === active),
        };
        snapshots.set(element, snapshot);
        return snapshot;
      }),
    ]),
  );
  rememberSelection(snapshots);
  pending.push({ homes, findNodes });
};

export const rememberPage = () => {
  rememberView([document.body], () => [document.body]);
  hasWholePage = true;
};

/** Gives the new nodes what the old ones had. What finds no successor yet waits for the next call, since a page may still be loading. */
export const restoreView = () => {
  hasWholePage = false;
  for (const { homes, findNodes } of pending) {
    for (const [home, snapshots] of homes) if (!snapshots.some(snapshot => snapshot.restore)) homes.delete(home);
    const found = homes.size ? survey(findNodes()) : new Map();
    for (const [home, snapshots] of homes) restoreHome(snapshots, found.get(home) ?? []);
  }
  pending = pending.filter(({ homes }) => homes.size);
  if (!windowScroll) return;
  // A page at its top needs nothing, and asking would make the browser lay it out now.
  if (windowScroll.left || windowScroll.top)
    scrollTo({ left: windowScroll.left, top: windowScroll.top, behavior: 'instant' });
  if (!windowScroll.top || Math.abs(scrollY - windowScroll.top) < 1) windowScroll = undefined;
  else windowScroll.reached = scrollY;
};

/**
 * @param {Snapshot[]} snapshots
 * @param {Element[]} elements
 */
const restoreHome = (snapshots, elements) => {
  const candidates = elements.map(element => ({ element: new WeakRef(element), traits: traitsOf(element) }));
  /** @type {((item: Snapshot) => unknown)[]} */
  const rules = [
    item => item.element.deref(),
    ...TRAITS.map((_, index) => (/** @type {Snapshot} */ item) => item.traits[index] || undefined),
  ];
  for (const [candidate, snapshot] of pairUp(snapshots, candidates, rules)) {
    snapshot.restore?.(candidate.element.deref());
    snapshot.restore = undefined;
  }
};

export const isViewPending = () => pending.length > 0 || !!windowScroll;

export const forgetView = () => {
  pending = [];
  windowScroll = undefined;
};
