import { hot } from '../dev/hot.js';
import { checkComponent, warnOfDuplicateKey } from '../dev/warnings.js';
import { createComputation, createSource, dispose, effect, read, untrack, write } from '../reactive/graph.js';
import { runOwned, whenOwnerEnds } from '../reactive/owners.js';
import { unwrap } from '../reactive/signal.js';
import { fragment } from './children.js';
import { findStaying, move, nodesOf, removeAtOnce } from './reorder.js';

/**
 * @typedef {object} Row
 * @property {unknown} key
 * @property {import('../reactive/graph.js').Computation} scope
 * @property {import('../reactive/graph.js').Source} index
 * @property {import('../reactive/graph.js').Source} item
 * @property {ChildNode} first
 * @property {ChildNode} last
 * @property {Node} content What to insert when the row is new.
 */

/**
 * @typedef {object} Transitions
 * @property {(nodes: ChildNode[]) => void} enter Called for each row but those of the first drawing.
 * @property {(nodes: ChildNode[]) => void} leave Removes the nodes, at once or later.
 */

/** @typedef {(item: any, $index: () => number, $item: () => any) => any} Render */

/**
 * The row's owner has the list's computation as its parent, so that the list updates first, but outlives its runs.
 * @param {Render} render
 * @param {unknown} key
 * @param {readonly unknown[]} items
 * @param {number} position
 * @returns {Row}
 */
const createRow = (render, key, items, position) => {
  const scope = createComputation(null);
  const index = createSource(position);
  const item = createSource(items[position]);
  return runOwned(scope, () => {
    if (import.meta.env?.DEV) hot.row?.(key, item.value);
    const drawn = render(
      item.value,
      () => read(index),
      () => read(item),
    );
    // One element is its own range, unless hot reload may replace it. Anything else stands between two markers.
    if (drawn instanceof Element && !(import.meta.env?.DEV && hot.child)) {
      return { key, scope, index, item, first: drawn, last: drawn, content: drawn };
    }
    const first = new Text();
    const last = new Text();
    return { key, scope, index, item, first, last, content: fragment([first, drawn, last]) };
  });
};

/**
 * For each key, the position of the old row that it takes over, or -1. Rows that share a key are taken in order.
 * @param {Row[]} rows
 * @param {unknown[]} keys
 */
const matchRows = (rows, keys) => {
  const positions = new Int32Array(keys.length).fill(-1);
  let start = 0;
  for (; start < rows.length && start < keys.length && rows[start].key === keys[start]; start++)
    positions[start] = start;
  if (start === rows.length || start === keys.length) return positions;

  /** @type {Map<unknown, number>} */
  const firstByKey = new Map();
  const nextOfSameKey = new Int32Array(rows.length);
  for (let position = rows.length - 1; position >= start; position--) {
    nextOfSameKey[position] = firstByKey.get(rows[position].key) ?? -1;
    firstByKey.set(rows[position].key, position);
  }
  for (let index = start; index < keys.length; index++) {
    const position = firstByKey.get(keys[index]) ?? -1;
    positions[index] = position;
    if (position >= 0) firstByKey.set(keys[index], nextOfSameKey[position]);
  }
  return positions;
};

/**
 * Puts the rows in order before `end`, front to back. New rows that are neighbours go in together.
 * @param {Row[]} rows
 * @param {Int32Array} positions
 * @param {ChildNode} end
 */
const placeRows = (rows, positions, end) => {
  const staying = findStaying(positions);
  for (let index = 0, anchor = 0; index < rows.length; index = ++anchor) {
    while (anchor < rows.length && !staying[anchor]) anchor++;
    const next = rows[anchor]?.first ?? end;
    while (index < anchor) {
      if (positions[index] >= 0) {
        for (const node of nodesOf(rows[index++])) move(node, next);
      } else {
        const added = new DocumentFragment();
        while (index < anchor && positions[index] < 0) added.appendChild(rows[index++].content);
        next.before(added);
      }
    }
  }
};

/** @param {unknown[]} keys */
const checkKeys = keys => {
  const seen = new Set();
  const repeated = keys.findIndex(key => seen.size === seen.add(key).size);
  if (repeated >= 0) warnOfDuplicateKey(keys[repeated]);
};

/**
 * A function child, like `when`, so that each drawing has rows of its own.
 * @param {unknown} list
 * @param {Render} render
 * @param {((item: any, index: number) => unknown) | PropertyKey} [key]
 * @param {Transitions} [transitions]
 */
export const keyedList = (list, render, key, transitions) => () => {
  if (import.meta.env?.DEV) checkComponent(render, 'The render function of each()');
  const keyOf = typeof key === 'function' ? key : key == null ? null : (/** @type {any} */ item) => item[key];
  const end = new Text();
  const content = fragment(end);
  /** @type {Row[]} */
  let rows = [];
  let drawn = false;

  /** @param {unknown[]} items */
  const update = items => {
    const keys = keyOf ? items.map(keyOf) : items;
    if (import.meta.env?.DEV) checkKeys(keys);
    const positions = matchRows(rows, keys);
    const kept = new Uint8Array(rows.length);
    /** @type {Row[]} */
    const next = [];
    try {
      for (let index = 0; index < items.length; index++) {
        next.push(positions[index] < 0 ? createRow(render, keys[index], items, index) : rows[positions[index]]);
      }
    } catch (error) {
      // The list stays as it was.
      next.forEach((row, index) => positions[index] < 0 && dispose(row.scope));
      throw error;
    }

    next.forEach((row, index) => {
      if (positions[index] < 0) return;
      kept[positions[index]] = 1;
      write(row.index, index);
      write(row.item, items[index]);
    });
    const gone = rows.filter((_, position) => !kept[position]);
    for (const row of gone) dispose(row.scope);
    if (transitions) for (const row of gone) transitions.leave(nodesOf(row));
    else if (!gone.length || gone.length < rows.length || !removeAtOnce(gone[0].first, end))
      for (const node of gone.flatMap(nodesOf)) node.remove();
    placeRows((rows = next), positions, end);
    // If the rows are the options of a bound select, it can now find its value among them.
    /** @type {any} */ (end.parentElement?.closest('select'))?.$value?.();
    if (transitions && drawn) rows.forEach((row, index) => positions[index] < 0 && transitions.enter(nodesOf(row)));
    drawn = true;
  };

  whenOwnerEnds(() => rows.forEach(row => dispose(row.scope)));
  effect(() => {
    const items = [...(unwrap(list) || [])];
    untrack(() => update(items));
  });
  return content;
};

/** @type {typeof import('../types/core.js').each} */
export const each = (list, render, key) => keyedList(list, render, key);
