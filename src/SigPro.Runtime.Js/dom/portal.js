import { whenOwnerEnds } from '../reactive/owners.js';
import { clear, fragment } from './children.js';
import { findTarget } from './mount.js';

/**
 * Adds children at the end of an element, until the current owner ends.
 * @param {Element} element
 * @param {unknown} children
 */
export const appendWhileOwned = (element, children) => {
  const start = new Text();
  const end = new Text();
  whenOwnerEnds(() => {
    clear(start, end);
    start.remove();
    end.remove();
  });
  element.append(fragment([start, children, end]));
};

/** @type {typeof import('../types/core.js').portal} */
export const portal = (target, ...children) => {
  appendWhileOwned(findTarget(target), children);
  return null;
};
