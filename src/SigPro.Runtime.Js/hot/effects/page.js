// What the user's code does to the page around it: listeners, nodes, attributes, properties, sockets and observers.
// Each is recorded with its undoing, so that running the code again neither doubles it nor leaves a removed line in force.

import { within } from '../../reactive/graph.js';
import { latestResult, placementOf } from '../page/placement.js';
import { filledByProgram } from '../page/view-state.js';
import { emit, session } from '../session.js';
import { currentAuthor, programSpot } from './authors.js';
import { Task } from './tasks.js';

/** @typedef {import('../modules/module.js').Module} Module */

const INSERTION = /^(append|appendChild|prepend|before|after|insertBefore|insertAdjacent\w+|replaceChildren)$/;
const CONTENT = /^(innerHTML|innerText|textContent)$/;

/** The end of a wait, as `then` is for a promise. */
const LOAD_EVENT = /^(load|loadend|DOMContentLoaded)$/;

/** What an update is to do when it ends the current author. @param {() => void} stop @param {Module} [module] */
export const undoWithAuthor = (stop, module) => currentAuthor().begin({ kind: 'drawing', module, stop });

/** A node that is not in the page yet is the drawing itself, and goes with it. @param {unknown} target */
const isOutside = target => !(target instanceof Node) || target.isConnected;

/** @type {WeakMap<EventTarget, { type: string, listener: unknown, remove: () => void }[]>} */
const listeners = new WeakMap();

/**
 * @param {EventTarget} target
 * @param {any[]} args
 * @param {Module} module
 */
const addListener = (target, [type, listener, options], module) => {
  if (LOAD_EVENT.test(type) && typeof listener === 'function' && programSpot()) {
    return awaitLoad(target, type, listener, module);
  }
  target.addEventListener(type, listener, options);
  if (!isOutside(target)) return undefined;
  const stop = () => target.removeEventListener(type, listener, options);
  const kind = target === window || target === document ? 'repeat' : 'listener';
  const finish = currentAuthor().begin({ kind, module, stop });
  listeners.set(target, [...(listeners.get(target) ?? []), { type, listener, remove: finish }]);
  options?.signal?.addEventListener('abort', finish);
  if (options?.once) target.addEventListener(type, finish, { once: true, capture: options.capture });
  return undefined;
};

/**
 * @param {EventTarget} target
 * @param {string} type
 * @param {Function} listener
 * @param {Module} module
 */
const awaitLoad = (target, type, listener, module) => {
  const task = new Task(module);
  const run = task.wrap(listener);
  const remove = () => target.removeEventListener(type, run);
  task.pause(remove);
  target.addEventListener(type, run);
  const cancel = () => {
    remove();
    task.cancel();
  };
  listeners.set(target, [...(listeners.get(target) ?? []), { type, listener, remove: cancel }]);
  // The page loads only once, so a later version of the module is not made to wait for it.
  const isPage = target === window || (target === document && type === 'DOMContentLoaded');
  if (isPage && session.updating && document.readyState === 'complete') {
    queueMicrotask(() => run.call(target, new Event(type)));
  }
};

/**
 * @param {EventTarget} target
 * @param {any[]} args
 */
const removeListener = (target, [type, listener, options]) => {
  target.removeEventListener(type, listener, options);
  const added = listeners.get(target) ?? [];
  const index = added.findIndex(entry => entry.type === type && entry.listener === listener);
  if (index >= 0) added.splice(index, 1)[0].remove();
};

/**
 * Runs a change of a node's children or siblings, and undoes it with the author.
 * @template T
 * @param {Node} node
 * @param {() => T} change
 * @param {Module} module
 */
const changeNodes = (node, change, module) => {
  const watcher = new MutationObserver(() => {});
  for (const parent of [node, node.parentNode]) if (parent) watcher.observe(parent, { childList: true });
  try {
    return change();
  } finally {
    const records = watcher.takeRecords();
    watcher.disconnect();
    const removed = new Set(records.flatMap(record => [...record.removedNodes]));
    const added = records.flatMap(record => [...record.addedNodes]).filter(child => !removed.has(child));
    // What the user's action has removed stays removed.
    const undone = programSpot() ? records.filter(record => record.removedNodes.length).reverse() : [];
    undoWithAuthor(() => {
      const current = added.flatMap(child => placementOf(latestResult(child))?.nodes() ?? [child]);
      for (const child of current) child.parentNode?.removeChild(child);
      for (const { target, removedNodes, nextSibling } of undone) {
        for (const child of removedNodes)
          target.insertBefore(child, nextSibling?.parentNode === target ? nextSibling : null);
      }
    }, module);
  }
};

/**
 * Runs a change of one value, and puts the old one back with the author, unless someone else has changed it since.
 * @template T
 * @param {() => unknown} read
 * @param {(value: any) => void} write
 * @param {() => T} change
 */
const changeValue = (read, write, change) => {
  const before = read();
  const result = change();
  const after = read();
  if (!Object.is(before, after)) undoWithAuthor(() => Object.is(read(), after) && write(before));
  return result;
};

/**
 * Stands in for a method call that may leave something in the page.
 * @param {any} target
 * @param {string} method
 * @param {any[]} args
 * @param {Module} module
 */
export const callOnPage = (target, method, args, module) => {
  const call = () => target[method](...args);
  if (target === customElements) return defineElement(args[0], args[1], args[2]);
  if (method === 'addEventListener') return addListener(target, args, module);
  if (method === 'removeEventListener') return removeListener(target, args);
  if (target instanceof Node && target.isConnected && INSERTION.test(method)) return changeNodes(target, call, module);
  if (!programSpot() || !isOutside(target)) return call();

  const [name] = args;
  if (target instanceof DOMTokenList) {
    const tokens = args.filter(token => typeof token === 'string');
    const change = tokens.reduce(
      (inner, token) => () =>
        changeValue(
          () => target.contains(token),
          had => target.toggle(token, had),
          inner,
        ),
      call,
    );
    return change();
  }
  if (target instanceof CSSStyleDeclaration) {
    return changeValue(
      () => target.getPropertyValue(name),
      value => target.setProperty(name, value),
      call,
    );
  }
  if (!(target instanceof Element) || !method.endsWith('Attribute')) return call();
  const write = (/** @type {string | null} */ value) =>
    value === null ? target.removeAttribute(name) : target.setAttribute(name, value);
  return changeValue(() => target.getAttribute(name), write, call);
};

/** @param {unknown} value */
export const isPartOfPage = value =>
  value instanceof EventTarget ||
  value instanceof DOMTokenList ||
  value instanceof DOMStringMap ||
  value instanceof CSSStyleDeclaration ||
  value === customElements;

/**
 * Stands in for the program's assignment to a property of the page, of a global or of an object of a package.
 * @param {any} target
 * @param {string | symbol} key
 * @param {unknown} value
 * @param {Module} module
 */
export const assignOutside = (target, key, value, module) => {
  const assign = () => {
    target[key] = value;
  };
  if (key === 'value' || key === 'checked') filledByProgram.add(target);
  if (
    !isOutside(target) ||
    target === location ||
    target instanceof Storage ||
    /^(cookie|location|scroll\w+)$/.test(String(key))
  )
    return assign();
  if (target instanceof Node && CONTENT.test(String(key))) return changeNodes(target, assign, module);
  const had = key in target;
  return changeValue(
    () => target[key],
    old => (had ? Reflect.set(target, key, old) : delete target[key]),
    assign,
  );
};

/**
 * Ends a socket, worker or observer with its author.
 * @param {any} resource
 * @param {Module} module
 */
export const closeWithAuthor = (resource, module) => {
  const method = ['close', 'terminate', 'disconnect'].find(name => typeof Reflect.get(resource, name) === 'function');
  if (!method) return resource;
  const close = Reflect.get(resource, method).bind(resource);
  const stop = () => {
    // Its last events must not reach old code, which might connect again.
    for (const key in resource) if (key.startsWith('on')) Reflect.set(resource, key, null);
    close();
  };
  const finish = currentAuthor().begin({ kind: 'repeat', module, stop });
  if (resource instanceof WebSocket) resource.addEventListener('close', finish);
  const value = (/** @type {unknown[]} */ ...args) => {
    finish();
    return close(...args);
  };
  return Object.defineProperty(resource, method, { value, configurable: true, writable: true });
};

/** @type {CustomElementRegistry['define']} */
const defineElement = (name, constructor, options) => {
  const defined = customElements.get(name);
  // The elements that it upgrades belong to the document, not to this run of the module.
  if (!defined || !session.updating) within(null, null, () => customElements.define(name, constructor, options));
  else if (defined !== constructor) emit('reload', `<${name}> cannot be defined again`);
};
