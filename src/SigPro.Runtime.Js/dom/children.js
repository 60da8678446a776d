import { hot } from '../dev/hot.js';
import { checkChild } from '../dev/warnings.js';
import { effect } from '../reactive/graph.js';
import { draw } from '../reactive/signal.js';

/**
 * Draws a child. A function owns whatever stands between its two markers, which are empty text nodes: nothing else
 * keeps a list of those nodes, so nested functions and hot reload may change them freely.
 * @param {any} target
 * @param {any} child
 * @param {'append' | 'before'} method
 */
export const append = (target, child, method = 'append') => {
  if (import.meta.env?.DEV && hot.child) child = hot.child(child);
  if (Array.isArray(child)) {
    for (const item of child) append(target, item, method);
  } else if (typeof child === 'function') {
    const start = new Text();
    const end = new Text();
    target[method](start, end);
    effect(() => {
      const value = child();
      for (let node = start.nextSibling; node && node !== end; node = start.nextSibling) node.remove();
      // Text goes into the first marker, so that the most common update makes no node.
      if (typeof value === 'string' || typeof value === 'number') {
        start.data = /** @type {string} */ (value);
      } else {
        start.data = '';
        append(end, value, 'before');
        // If these are the options of a bound select, it can now find its value among them.
        draw(/** @type {any} */ (end.parentNode)?.$value);
      }
    });
  } else if (child != null && child !== !!child) {
    if (import.meta.env?.DEV) checkChild(child);
    target[method](child);
  }
};

/** @param {unknown} child */
export const fragment = child => {
  const parent = new DocumentFragment();
  append(parent, child);
  return parent;
};
