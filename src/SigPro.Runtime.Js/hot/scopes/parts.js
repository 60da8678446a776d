// Scopes for what the runtime draws by itself: list rows, JSX elements with a key, custom elements.

import { observer, owner, within } from '../../reactive/graph.js';
import { use } from '../effects/authors.js';
import { draw } from '../page/instances.js';
import { session } from '../session.js';
import { stateOf } from '../state/keep.js';
import { Scope, place, spotOf } from './scope.js';

/**
 * The current owner is that of a new row.
 * @param {unknown} key
 * @param {unknown} item
 */
export const enterRow = (key, item) => {
  const spot = spotOf();
  if (!owner || !spot) return;
  const scope = Object.assign(new Scope('row', '', spot), { item: key });
  scope.attach(owner);
  Object.assign(/** @type {object} */ (place(owner, scope).spot), { isReactive: true });
  // A row keeps its first item for as long as its key stays, even when the program makes the item anew.
  const state = stateOf(item);
  if (state) use(state.cell);
};

/**
 * Stands in for the callback of `map` and its kin, so that what it makes is known by its item.
 * @param {unknown} callback
 */
export const asRows = callback => {
  const spot = spotOf();
  if (!spot || typeof callback !== 'function') return callback;
  /** @this {unknown} @param {unknown[]} args */
  return function (...args) {
    const { item } = spot;
    if (Array.isArray(args[2])) spot.item = args[0];
    try {
      return callback.apply(this, args);
    } finally {
      spot.item = item;
    }
  };
};

/**
 * @param {unknown} key
 * @param {() => unknown} component
 */
export const drawKeyed = (key, component) => {
  const keeper = owner;
  const spot = spotOf();
  if (!spot) return component();
  const scope = Object.assign(new Scope('keyed', '', spot), { item: key });
  scope.open();
  scope.attach(keeper);
  return within(scope.owner, observer, component);
};

/** The parent of all custom elements, which belong to the document and not to whoever made them. */
export const elements = new Scope('elements', '');

/** @type {Map<Element, import('./scope.js').Owner>} */
const hosts = new Map();

/** @type {Map<string, import('../page/instances.js').Swappable & { settings: string }>} */
const definitions = new Map();

/**
 * The current owner is that of a custom element that has just been connected.
 * @param {HTMLElement} host
 */
export const enterHost = host => {
  const node = owner;
  if (!node) return;
  // An element ends a microtask after it is taken out, which is too late for the one that replaces it.
  if (session.updating) for (const [other, otherNode] of hosts) if (!other.isConnected) endHost(other, otherNode);
  const scope = new Scope(host.localName, '', place(node, elements).spot);
  scope.item = host.id || undefined;
  scope.attach(node);
  place(node, scope);
  hosts.set(host, node);
  node.children.push(() => hosts.get(host) === node && hosts.delete(host));
};

/**
 * @param {Element} host
 * @param {import('./scope.js').Owner} node
 */
const endHost = (host, node) => {
  hosts.delete(host);
  while (node.children.length) node.children.pop()?.();
};

/**
 * A name can be defined only once, so the definition gets a component that can be swapped.
 * @param {string} name
 * @param {(...args: any[]) => unknown} component
 * @param {unknown} options
 * @param {(reason: string) => void} reload
 */
export const defineElement = (name, component, options, reload) => {
  const settings = JSON.stringify(options ?? {}, (_, value) => (typeof value === 'function' ? `${value}` : value));
  const cell = definitions.get(name) ?? {
    key: `<${name}>`,
    name: `<${name}>`,
    isComponent: true,
    current: component,
    changedAt: 0,
    settings,
  };
  definitions.set(name, cell);
  if (cell.settings !== settings) reload(`the options of <${name}> changed`);
  if (cell.current !== component) Object.assign(cell, { current: component, changedAt: session.clock });
  return (/** @type {unknown[]} */ ...args) => draw(cell, undefined, args);
};
