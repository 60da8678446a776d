// Listeners, intervals and nodes that the user's own code adds while it loads or draws. Running that code again would add them twice.

import { owner, within } from '../../reactive/graph.js';
import { emit, hasPage, session } from '../session.js';
import { isInInitialValue, spotOf, whenEnded } from '../state/scopes.js';
import { latestResult, placementOf } from './placement.js';
import { rememberPage } from './view-state.js';

const INSERTIONS = ['append', 'appendChild', 'prepend', 'before', 'after', 'insertBefore'];

/** @param {() => void} undo */
const undoWithUpdate = undo => owner && whenEnded(owner, () => session.updating && undo());

/**
 * Stands in for the object of one method call.
 * @param {any} target
 */
export const lasting = target => {
  if (hasPage && target === customElements) return { define };
  const spot = spotOf();
  // An object that a signal keeps needs its listeners still.
  if (!hasPage || !spot || !(target instanceof EventTarget) || isInInitialValue(spot)) return target;
  return new Proxy(target, {
    get:
      (_, name) =>
      (/** @type {any[]} */ ...args) =>
        callUndoably(target, name, args),
  });
};

/**
 * @param {any} target
 * @param {string | symbol} name
 * @param {any[]} args
 */
const callUndoably = (target, name, args) => {
  if (name === 'addEventListener' && isStartOfPage(target, args))
    args = [args[0], whenPageStarts(args[0], args[1]), ...args.slice(2)];
  const added = INSERTIONS.includes(/** @type {string} */ (name)) && target.isConnected ? args.flatMap(newNodesOf) : [];
  const result = target[name](...args);
  if (name === 'addEventListener') undoWithUpdate(() => target.removeEventListener(...args));
  if (name === 'setInterval') undoWithUpdate(() => clearInterval(result));
  if (added.length) {
    undoWithUpdate(() => {
      rememberPage();
      for (const node of added.flatMap(node => placementOf(latestResult(node))?.nodes() ?? [node]))
        node.parentNode?.removeChild(node);
    });
  }
  return result;
};

/** @param {unknown} node @returns {Node[]} */
const newNodesOf = node => {
  if (!(node instanceof Node) || node.isConnected) return [];
  return node instanceof DocumentFragment && !placementOf(node) ? [...node.childNodes] : [node];
};

/**
 * @param {unknown} target
 * @param {unknown[]} args
 */
const isStartOfPage = (target, [type, listener]) =>
  !!spotOf()?.scope.module &&
  typeof listener === 'function' &&
  (target === window || target === document) &&
  (type === 'DOMContentLoaded' || (type === 'load' && target === window));

/**
 * A module that waits for the page counts as loading until then. Its next version would wait for ever, so it is not made to.
 * @param {string} type
 * @param {(event: Event) => void} listener
 */
const whenPageStarts = (type, listener) => {
  const node = owner;
  /** @this {unknown} @param {Event} event */
  function start(event) {
    within(node, null, () => listener.call(this, event));
  }
  if (session.updating && document.readyState === 'complete')
    queueMicrotask(() => node?.ended || start.call(document, new Event(type)));
  return start;
};

/** @type {CustomElementRegistry['define']} */
const define = (name, constructor, options) => {
  const defined = customElements.get(name);
  // The elements that it upgrades belong to the document, not to this run of the module.
  if (!defined || !session.updating) within(null, null, () => customElements.define(name, constructor, options));
  else if (defined !== constructor) emit('reload', `<${name}> cannot be defined again`);
};
