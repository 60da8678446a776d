// Every call of a module's function gets a scope. One that returns something to draw is an instance, and can be drawn again in place.

import { fragment } from '../../dom/children.js';
import { observer, owner, within } from '../../reactive/graph.js';
import { use } from '../effects/authors.js';
import { Scope, spotOf } from '../scopes/scope.js';
import { emit } from '../session.js';
import { isObject } from '../values/kinds.js';
import { replacedNodes } from '../values/renew.js';
import { nodesAmong, withLatestResults } from './arguments.js';
import { Placement, isNode, placementOf } from './placement.js';

/**
 * A function whose code an update may swap.
 * @typedef {import('../scopes/scope.js').Cell & { key: string, name: string, isComponent: boolean, current: Function }} Swappable
 */

/** What was thrown while drawing, as opposed to in an event handler. @type {WeakSet<object>} */
export const drawErrors = new WeakSet();

/**
 * A helper that an event handler calls, or that calls itself, needs no scope, and so costs next to no time or stack.
 * @param {Swappable} cell
 */
export const needsScope = cell => cell.isComponent || (!!spotOf() && spotOf()?.scope.cell !== cell);

/**
 * @param {Swappable} cell
 * @param {unknown} self
 * @param {unknown[]} args
 */
export const draw = (cell, self, args) => {
  const keeper = owner;
  const spot = spotOf();
  const scope = new Scope(cell.key, cell.name, spot);
  scope.cell = cell;
  scope.args = args;
  let result;
  try {
    result = within(scope.open(), observer, () => Reflect.apply(cell.current, self, args));
  } catch (error) {
    // Whoever catches this may end the scope, and still has to hear of the cure.
    for (const part of scope.descendants()) part.uses?.forEach(use);
    use(cell);
    scope.attach(keeper);
    if (isObject(error)) drawErrors.add(error);
    throw error;
  }

  const isHeld = !!scope.call?.held;
  if (cell.isComponent && result instanceof Promise) {
    const instance = new Instance(scope, cell, self, keeper);
    result = result.then(value => {
      instance.show(value);
      return value;
    });
  } else if (isObject(result) && !isHeld && (isNode(result) ? !result.isConnected : cell.isComponent)) {
    const placement = placementOf(result);
    // It was given the node and may have changed it, so the node's maker cannot swap it alone.
    if (placement && !isWithin(placement.scope, scope)) placement.isHeld = true;
    else new Instance(scope, cell, self, keeper).show(result);
  } else if (isHeld && placementOf(result)) {
    /** @type {Placement} */ (placementOf(result)).isHeld = true;
  }
  if (scope.view || scope.isNeeded || scope.owner?.children.length) scope.attach(keeper);
  else scope.dissolve();
  return result;
};

/**
 * @param {Scope | undefined} scope
 * @param {Scope} outer
 */
const isWithin = (scope, outer) => {
  while (scope && scope !== outer) scope = scope.parent;
  return !!scope;
};

export class Instance {
  /** @type {Placement | undefined} */
  placement;
  /** The effect that called it, which follows what it reads. */
  #observer = observer;

  /**
   * @param {Scope} scope
   * @param {Swappable} cell
   * @param {unknown} self
   * @param {import('../scopes/scope.js').Owner | null} keeper
   */
  constructor(scope, cell, self, keeper) {
    this.scope = scope;
    this.cell = cell;
    this.self = self;
    this.keeper = keeper;
    scope.view = this;
  }

  /** @param {unknown} result */
  show(result) {
    this.placement = Placement.of(result, this.scope, this.cell.isComponent);
  }

  isPossible() {
    // A fragment among the arguments was emptied by the first draw.
    return !!this.placement?.isPlaced && !nodesAmong(this.scope.args).some(node => node instanceof DocumentFragment);
  }

  nodes() {
    return this.placement?.nodes() ?? [];
  }

  /** Its nodes stay in the page until it is drawn again. */
  end() {
    const old = /** @type {Placement} */ (this.placement);
    for (const node of old.nodes()) replacedNodes.add(node);
    old.retire(this.#sharers(old).at(-1) ?? this);
    this.scope.close();
  }

  /** @param {import('../scopes/memory.js').Memory} [memory] The state to go on with, in place of its own. */
  redraw(memory) {
    const { scope } = this;
    const old = /** @type {Placement} */ (this.placement);
    if (memory) scope.memory = memory;
    const nodes = old.nodes();
    // The new draw may take the old nodes with it, as when they were its children.
    const spot = new Text();
    nodes[0].before(spot);
    const node = within(this.keeper, null, () => scope.open());
    const args = /** @type {unknown[]} */ (withLatestResults(scope.args));
    scope.args = args;
    /** @param {unknown} result */
    const show = result =>
      scope.owner === node && !scope.isEnded && within(node, null, () => this.#swap(old, nodes, spot, result));
    let result;
    try {
      result = within(node, this.#observer, () => Reflect.apply(this.cell.current, this.self, args));
      if (result instanceof Promise)
        result
          .then(show)
          .catch(error => emit('thrown', error))
          .finally(() => spot.remove());
      else show(result);
    } finally {
      if (!(result instanceof Promise)) spot.remove();
    }
  }

  /**
   * @param {Placement} old
   * @param {ChildNode[]} nodes
   * @param {Text} spot
   * @param {unknown} result
   */
  #swap(old, nodes, spot, result) {
    const placement = Placement.of(result, this.scope, true) ?? new Placement([result], this.scope);
    const content = fragment(placement.result);
    // A node that the new draw has taken in is no longer beside the spot.
    for (const node of nodes) if (node.parentNode === spot.parentNode) node.remove();
    spot.replaceWith(content);
    for (const instance of this.#sharers(old)) instance.placement = placement;
  }

  /** @param {Placement} placement */
  #sharers(placement) {
    /** @type {Instance[]} */
    const sharers = [];
    for (let scope = /** @type {Scope | undefined} */ (this.scope); scope; scope = scope.parent) {
      if (scope.view instanceof Instance && scope.view.placement === placement) sharers.push(scope.view);
    }
    return sharers;
  }
}
