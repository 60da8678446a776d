import { whenOwnerEnds } from '../reactive/owners.js';
import { fragment } from './children.js';
import { findTarget } from './mount.js';
import { nodesOf } from './reorder.js';

/**
 * Adds children at the end of an element, until the current owner ends.
 * @param {Element} element
 * @param {unknown} children
 */
export const appendWhileOwned = (element, children) => {
  const first = new Text();
  const last = new Text();
  whenOwnerEnds(() => nodesOf({ first, last }).forEach(node => node.remove()));
  element.append(fragment([first, children, last]));
};

/** @type {typeof import('../types/core.js').portal} */
export const portal = (target, ...children) => {
  appendWhileOwned(findTarget(target), children);
  return null;
};
