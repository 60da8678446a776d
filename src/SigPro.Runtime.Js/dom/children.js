import { hot } from '../dev/hot.js';
import { checkChild } from '../dev/warnings.js';
import { effect } from '../reactive/graph.js';

/**
 * Removes the nodes between two markers.
 * @param {Node} start
 * @param {Node} end
 */
export const clear = (start, end) => {
  for (let node; (node = start.nextSibling) && node !== end;) node.remove();
};

/**
 * Draws a child into `parent`. A function owns whatever stands between its two markers, which are empty text nodes:
 * nothing else keeps a list of those nodes, so nested functions and hot reload may change them freely.
 * @param {ParentNode} parent
 * @param {any} child
 */
export const append = (parent, child) => {
  if (import.meta.env?.DEV && hot.child) child = hot.child(child);
  if (Array.isArray(child)) {
    for (const item of child) append(parent, item);
  } else if (typeof child === 'function') {
    const start = new Text();
    const end = new Text();
    parent.append(start, end);
    effect(() => {
      const value = child();
      // A node that is there already stays, and so keeps its focus and scroll.
      if (value === start.nextSibling && value === end.previousSibling) return;
      clear(start, end);
      // Text goes into the first marker, so that the most common update makes no node.
      const isText = typeof value === 'string' || typeof value === 'number';
      start.data = isText ? /** @type {string} */ (value) : '';
      if (!isText) end.before(fragment(value));
    });
  } else if (child != null && typeof child !== 'boolean') {
    if (import.meta.env?.DEV) checkChild(child);
    parent.append(child);
  }
};

/** @param {unknown} child */
export const fragment = child => {
  const parent = new DocumentFragment();
  append(parent, child);
  return parent;
};
