/**
 * Which items can stay where they are: a longest run of increasing old positions, by patience sorting.
 * @param {Int32Array} positions Each item's old position, or -1 for a new one.
 * @returns {Uint8Array} 1 for an item that stays.
 */
export const findStaying = positions => {
  /** For each length, the item that ends the run of that length with the lowest position. @type {number[]} */
  const ends = [];
  const predecessors = new Int32Array(positions.length);
  for (let index = 0; index < positions.length; index++) {
    const position = positions[index];
    if (position < 0) continue;
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (positions[ends[middle]] < position) low = middle + 1;
      else high = middle;
    }
    predecessors[index] = low ? ends[low - 1] : -1;
    ends[low] = index;
  }
  const staying = new Uint8Array(positions.length);
  for (let index = ends.at(-1) ?? -1; index >= 0; index = predecessors[index]) staying[index] = 1;
  return staying;
};

/**
 * The siblings from `first` to `last`.
 * @param {{ first: ChildNode, last: ChildNode }} range
 */
export const nodesOf = ({ first, last }) => {
  const nodes = [first];
  for (let node = first; node !== last && node.nextSibling;) nodes.push((node = node.nextSibling));
  return nodes;
};

/**
 * Moves a node among its siblings. `moveBefore` keeps focus, scroll, animations and frames; where a browser lacks it,
 * at least the focus is put back.
 * @param {ChildNode} node
 * @param {ChildNode} next
 */
export const move = (node, next) => {
  const parent = /** @type {any} */ (next.parentNode);
  if (parent.moveBefore && parent.isConnected && node.isConnected) return void parent.moveBefore(node, next);
  const focused = parent.getRootNode().activeElement;
  parent.insertBefore(node, next);
  if (node.contains(focused ?? null)) focused.focus({ preventScroll: true });
};

/**
 * Removes the nodes from `first` up to `end` in one step, which is much faster than one by one. That takes their
 * siblings out for a moment too, so it is done only when those are text, which has no focus or scroll to lose.
 * @param {ChildNode} first
 * @param {ChildNode} end
 * @returns {boolean} Whether it was done.
 */
export const removeAtOnce = (first, end) => {
  const parent = end.parentNode;
  if (!parent || first.parentNode !== parent) return false;
  /** @type {ChildNode[]} */
  const siblings = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node === first) node = end;
    if (!(node instanceof Text)) return false;
    siblings.push(node);
  }
  parent.replaceChildren(...siblings);
  return true;
};
