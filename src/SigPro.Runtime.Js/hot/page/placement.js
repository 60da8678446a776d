// Finds the place in the page of what a component returned, so that it can be swapped there.

import { append } from '../../dom/children.js';
import { adopt, createComputation, dispose, within } from '../../reactive/graph.js';
import { place, whenEnded } from '../scopes/scope.js';
import { hasPage } from '../session.js';
import { handles, isObject } from '../values/kinds.js';

/** @typedef {import('../scopes/scope.js').Scope} Scope */

/** By what was returned, and by the first node of a range. @type {WeakMap<object, Placement>} */
const placements = new WeakMap();

/** Someone may still hold what an old version returned, and draw it again. @type {WeakMap<object, { placement?: Placement }>} */
const successors = new WeakMap();

/** @param {unknown} value */
export const placementOf = value => (isObject(value) ? placements.get(value) : undefined);

/** @param {unknown} value @returns {value is Node} */
export const isNode = value => hasPage && value instanceof Node;

/** One element, or the nodes between two markers. Components that pass on one result share its placement. */
export class Placement {
  /** @type {ChildNode | undefined} */
  first;
  /** @type {ChildNode | undefined} */
  last;
  /** Owns the functions among a list of children. @type {import('../scopes/scope.js').Owner | undefined} */
  slot;
  /** Someone did more with it than put it in one place. */
  isHeld = false;

  /**
   * @param {object} result
   * @param {Scope} scope The innermost that returned it.
   */
  constructor(result, scope) {
    this.result = result;
    this.scope = scope;
    placements.set(result, this);
    if (result instanceof DocumentFragment) this.mark(result);
    else if (result instanceof Node) {
      this.first = /** @type {ChildNode} */ (result);
      this.last = this.first;
    }
  }

  /**
   * Helpers return lists and functions too, which are data until they are known to be drawn.
   * @param {unknown} result
   * @param {Scope} scope
   * @param {boolean} isComponent
   */
  static of(result, scope, isComponent) {
    const isDrawable =
      isNode(result) ||
      (hasPage && isComponent && (Array.isArray(result) || typeof result === 'function') && !handles.has(result));
    return isDrawable ? (placementOf(result) ?? new Placement(/** @type {object} */ (result), scope)) : undefined;
  }

  get isPlaced() {
    return !this.isHeld && !!this.first?.parentNode && this.first.parentNode === this.last?.parentNode;
  }

  /** @param {DocumentFragment} content */
  mark(content) {
    content.prepend((this.first = new Text()));
    content.append((this.last = new Text()));
    placements.set(this.first, this);
    return content;
  }

  nodes() {
    /** @type {ChildNode[]} */
    const nodes = [];
    for (let node = this.first ?? null; node; node = node === this.last ? null : node.nextSibling) nodes.push(node);
    return nodes;
  }

  /** @param {{ placement?: Placement }} holder Where its successor is to be found. */
  retire(holder) {
    successors.set(this.result, holder);
    if (this.slot) dispose(this.slot);
  }
}

/** @param {unknown} value */
export const latestResult = value => (isObject(value) && successors.get(value)?.placement?.result) || value;

/** What `append` is drawing for `placeChild`, and must not be given back. @type {unknown} */
let drawing;

/**
 * Sees each child before the runtime draws it, and puts markers around a component's list or function.
 * @param {unknown} child
 */
export const placeChild = child => {
  if (child === drawing) {
    drawing = undefined;
    return child;
  }
  const result = latestResult(child);
  const placement = placementOf(result);
  if (!placement || isNode(result)) return result;

  placement.isHeld ||= !!placement.slot;
  const slot = place(adopt(createComputation(null)), placement.scope);
  placement.slot = slot;
  whenEnded(slot, () => {
    placement.slot = undefined;
  });
  const content = new DocumentFragment();
  drawing = result;
  within(slot, null, () => append(content, result));
  return placement.mark(content);
};
