// Listeners, intervals and nodes that the user's own code adds while it loads or draws. Running that code again would add them twice.

import { owner } from '../../reactive/graph.js';
import { emit, hasPage, session } from '../session.js';
import { spotOf, whenEnded } from '../state/scopes.js';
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
  if (!hasPage || !spotOf() || !(target instanceof EventTarget)) return target;
  return new Proxy(target, { get: (_, name) => (/** @type {any[]} */ ...args) => callUndoably(target, name, args) });
};

/**
 * @param {any} target
 * @param {string | symbol} name
 * @param {any[]} args
 */
const callUndoably = (target, name, args) => {
  const isInsertion = INSERTIONS.includes(/** @type {string} */ (name)) && target.isConnected;
  const added = !isInsertion ? [] : args.filter(node => node instanceof Node && !node.isConnected).flatMap(node => (placementOf(node) || !(node instanceof DocumentFragment) ? [node] : [...node.childNodes]));
  const result = target[name](...args);
  if (name === 'addEventListener') undoWithUpdate(() => target.removeEventListener(...args));
  if (name === 'setInterval') undoWithUpdate(() => clearInterval(result));
  if (added.length) {
    undoWithUpdate(() => {
      rememberPage();
      for (const node of added.flatMap(node => placementOf(latestResult(node))?.nodes() ?? [node])) node.remove();
    });
  }
  return result;
};

/** @type {CustomElementRegistry['define']} */
const define = (name, constructor, options) => {
  const defined = customElements.get(name);
  if (!defined || !session.updating) customElements.define(name, constructor, options);
  else if (defined !== constructor) emit('reload', `<${name}> cannot be defined again`);
};
