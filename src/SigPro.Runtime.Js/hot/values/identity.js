// The evidence that an item of one list is the same as an item of another.

import { pairUp } from '../pairing.js';
import { isObject, latest } from './kinds.js';
import { Copy } from './snapshot.js';

/** The properties that name an object, from the most telling on. */
const NAMING_KEYS = ['key', 'id', '_id', 'uuid', 'name'];
const DIGEST_DEPTH = 4;

/** @param {unknown} value */
const show = value => `${typeof value} ${String(value)}`;

/**
 * The first property that names an object, with its value.
 * @param {unknown} value
 * @returns {string | undefined}
 */
export const nameOf = value => {
  if (!(value instanceof Copy)) return undefined;
  if (value.type === 'Entry') return identityOf(value.entries.get('key'));
  const key = NAMING_KEYS.find(key => value.entries.get(key) != null && !isObject(value.entries.get(key)));
  return key && `${key}: ${show(value.entries.get(key))}`;
};

/**
 * A text that is the same for equal data. Functions and nodes all look alike in it.
 * @param {unknown} value
 * @returns {string}
 */
const digest = (value, depth = 0) => {
  if (!(value instanceof Copy)) return isObject(value) ? typeof value : show(value);
  if (depth === DIGEST_DEPTH) return value.type;
  const entries = [...value.entries].map(([key, part]) => `${key}: ${digest(part, depth + 1)}`);
  return `${value.type} {${entries.sort()}} [${value.items.map(item => digest(item, depth + 1))}]`;
};

/**
 * What stands for the item in every version of the program: its name, or else all of its data.
 * @param {unknown} value A snapshot.
 */
export const identityOf = value => nameOf(value) ?? digest(value);

/**
 * Whether one text is the other with a small edit: at least half of it is the same at its two ends.
 * @param {string} first
 * @param {string} second
 */
export const isSimilar = (first, second) => {
  const shortest = Math.min(first.length, second.length);
  let same = 0;
  while (same < shortest && first[same] === second[same]) same++;
  for (let back = 1; same < shortest && first.at(-back) === second.at(-back); back++) same++;
  return same > 0 && same * 2 >= Math.max(first.length, second.length);
};

/** @param {unknown} value @returns {string[]} */
const textsOf = value => {
  const parts = value instanceof Copy ? [...value.entries.values(), ...value.items] : [value];
  return parts.flatMap(part => (typeof part === 'string' && part ? [part] : []));
};

/**
 * Whether two items that stand in the same place are one item, before and after a change.
 * @param {unknown} first
 * @param {unknown} second
 */
const isEditOf = (first, second) => {
  if (first instanceof Copy !== second instanceof Copy || nameOf(first) !== nameOf(second)) return false;
  const [before, after] = [textsOf(first), textsOf(second)];
  return !before.length || !after.length || before.some(text => after.some(other => isSimilar(text, other)));
};

/**
 * For each item of `items`, the index of the same item in `oldItems`, or -1.
 * @param {unknown[]} oldItems
 * @param {unknown[]} items
 */
export const matchItems = (oldItems, items) => {
  const [before, after] = [oldItems, items].map(list =>
    list.map((value, index) => ({ value, index, identity: identityOf(value) })),
  );
  const pairs = pairUp(before, after, [
    ({ value }) => (value instanceof Copy ? latest(value.source) : isObject(value) ? value : undefined),
    ({ identity, index }) => (before.length === after.length ? `${index} ${identity}` : undefined),
    ({ identity }) => identity,
  ]);
  const matches = after.map(item => pairs.get(item)?.index ?? -1);

  // What is left over may be an edit of the item that stood right after the same neighbour.
  const taken = new Set(matches);
  matches.forEach((match, index) => {
    const candidate = index ? matches[index - 1] + 1 : 0;
    const hasNeighbour = !index || matches[index - 1] >= 0;
    if (match >= 0 || !hasNeighbour || candidate >= oldItems.length || taken.has(candidate)) return;
    if (!isEditOf(oldItems[candidate], items[index])) return;
    matches[index] = candidate;
    taken.add(candidate);
  });
  return matches;
};
