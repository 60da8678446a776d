// The nodes that a component was given, which its next draw gets again.

import { isObject } from '../values/kinds.js';
import { isNode, latestResult } from './placement.js';

const MAX_DEPTH = 3;

/** @param {unknown} value @returns {value is Record<string, unknown>} */
const isContainer = value =>
  isObject(value) && [Array.prototype, Object.prototype].includes(Object.getPrototypeOf(value));

/** @param {object} container */
const ownValues = container =>
  Object.entries(Object.getOwnPropertyDescriptors(container)).filter(
    ([, property]) => property.enumerable && property.writable,
  );

/**
 * @param {unknown} value
 * @returns {Node[]}
 */
export const nodesAmong = (value, depth = 0) => {
  if (isNode(value)) return [value];
  return isContainer(value) && depth <= MAX_DEPTH
    ? ownValues(value).flatMap(([, property]) => nodesAmong(property.value, depth + 1))
    : [];
};

/**
 * Children that were passed in may have been swapped since. A container is copied only if that happened in it.
 * @param {unknown} value
 * @returns {unknown}
 */
export const withLatestResults = (value, depth = 0) => {
  if (latestResult(value) !== value || !isContainer(value) || depth > MAX_DEPTH) return latestResult(value);
  const changes = ownValues(value).flatMap(([key, property]) => {
    const latest = withLatestResults(property.value, depth + 1);
    return Object.is(latest, property.value) ? [] : [[key, latest]];
  });
  return changes.length
    ? Object.assign(Array.isArray(value) ? [...value] : { ...value }, Object.fromEntries(changes))
    : value;
};
