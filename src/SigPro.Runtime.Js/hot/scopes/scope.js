// Scopes form a tree beside the runtime's owners: one for each module, component instance, helper call and list row.
// A scope knows the state that was made in it and the code that drew it.

import { createComputation, dispose, owner } from '../../reactive/graph.js';
import { session } from '../session.js';
import { Memory, signatureOf } from './memory.js';
import { findMoved, noteDeparture } from './moves.js';

/** @typedef {import('../../reactive/graph.js').Computation} Computation */
/** @typedef {import('../types.js').Site} Site */

/**
 * Something that scopes depend on, such as a function, an export or a piece of state.
 * @typedef {object} Cell
 * @property {number} changedAt When it last changed. What used it before then is out of date.
 * @property {number} [editedAt] For a function: when it last came to do something else. Moving its lines is no edit.
 * @property {import('../modules/module.js').Module} [module]
 */

/**
 * The calls that are under way, innermost first. A call in a loop has the loop's item.
 * @typedef {{ site: Site, outer: Path, item?: unknown } | null} Path
 */

/**
 * Where an owner stands. An effect that runs again stands where it first did.
 * @typedef {object} Spot
 * @property {Scope} scope
 * @property {Path} path
 * @property {Path} firstPath
 * @property {Spot | null} outer Null for a scope's own owner.
 * @property {number} serial
 * @property {unknown} [item] Inside the callback of a `map`.
 * @property {boolean} [isReactive] It is inside an effect of its component.
 * @property {boolean} [isReaction] It runs because of something that the user did, and a fresh load would not run it.
 * @property {import('../effects/authors.js').Author} [author] Of the owner's current run.
 */

/** @typedef {Computation & { spot?: Spot }} Owner */

/**
 * @typedef {object} View
 * @property {() => boolean} isPossible
 * @property {() => void} end
 * @property {(memory?: Memory) => void} redraw
 * @property {() => Node[]} [nodes]
 * @property {boolean} [outlivesParent]
 */

let serial = 0;

/** @param {Owner | null} [node] */
export const spotOf = (node = owner) => node?.spot;

/**
 * @param {Owner} node
 * @param {Scope} scope
 * @param {Spot | null} [outer]
 */
export const place = (node, scope, outer = null) => {
  const path = outer?.path ?? null;
  node.spot = {
    scope,
    path,
    firstPath: path,
    outer,
    serial: serial++,
    item: outer?.item,
    isReactive: outer?.isReactive,
  };
  return node;
};

/** @param {Owner} node */
export const inheritSpot = node => {
  const outer = spotOf(node.parent);
  if (!outer) return;
  outer.scope.isNeeded = true;
  place(node, outer.scope, outer);
  if (node.fn_) /** @type {Spot} */ (node.spot).isReactive = true;
};

/** @param {Path} path */
export const keyOf = path => {
  let key = '';
  for (; path; path = path.outer) key += `${path.site.id} `;
  return key;
};

/** The call that is being made here. @param {Spot | undefined} spot */
export const callAt = spot => (spot?.path === spot?.firstPath ? undefined : spot?.path?.site);

/** The item of the loop or list that something is made for. @param {Spot | undefined} spot */
export const itemAt = spot => spot?.path?.item ?? spot?.item;

/**
 * Orders what is made here as a fresh draw would, whenever each effect last ran.
 * @param {Spot | null | undefined} spot
 */
export const orderOf = spot => {
  const order = [serial++];
  for (; spot?.outer; spot = spot.outer) order.unshift(spot.serial);
  return order;
};

/**
 * @param {Computation} node
 * @param {() => void} fn
 */
export const whenEnded = (node, fn) => void node.children.push(fn);

/** Scopes that nothing owns, such as a dialog that an event handler made. They go when their nodes do. */
const strays = /** @type {Set<WeakRef<Scope>>} */ (new Set());
const collected = new FinalizationRegistry((/** @type {WeakRef<Scope>} */ reference) => strays.delete(reference));

export const strayScopes = () => [...strays].flatMap(reference => reference.deref() ?? []);

export class Scope {
  /** @type {Set<Scope> | undefined} */
  children;
  /** @type {Set<import('../state/entries.js').Entry> | undefined} */
  entries;
  /** What it has used, and what the helpers that it called did. @type {Set<Cell> | undefined} */
  uses;
  /** The globals that it called, as they were then. @type {Map<string, unknown> | undefined} */
  globals;
  /** The function that it is a call of. @type {Cell & { isComponent?: boolean } | undefined} */
  cell;
  /** Set when it is a module's top level. @type {import('../modules/module.js').Module | undefined} */
  module;
  /**
   * Set when it can draw again by itself, without its parent.
   * @type {View | undefined}
   */
  view;
  /** @type {unknown[] | undefined} */
  args;
  /** @type {Owner | null} */
  owner = null;
  serial = serial++;
  drawnAt = session.clock;
  activity = session.activity;
  /** Something lives in it. Most helper calls leave nothing, and need no scope once they return. */
  isNeeded = false;
  isEnded = false;
  /** The user's code has given it something to run when it ends. */
  hasCleanup = false;
  /** @type {Memory | undefined} */
  #memory;
  /** @type {number[]} */
  #order = [];

  /**
   * @param {string} kind What tells it from other scopes that the same calls lead to.
   * @param {string} name As the inspector shows it.
   * @param {Spot} [spot] Where it stands.
   */
  constructor(kind, name, spot) {
    this.kind = kind;
    this.name = name;
    this.parent = spot?.scope;
    this.path = spot?.path ?? null;
    /** None for a component that was passed on, as to `$.mount` or the router. */
    this.call = callAt(spot);
    /** Its key in a list, or the item that it was drawn for. */
    this.item = itemAt(spot);
  }

  /** The component or module that it is part of. @returns {Scope} */
  get unit() {
    return this.cell?.isComponent || !this.parent ? this : this.parent.unit;
  }

  /** What its successor must have in common with it. @returns {import('./memory.js').Evidence} */
  get evidence() {
    return { key: keyOf(this.path) + this.kind, item: this.item, signature: signatureOf(this.args) };
  }

  /** @returns {Memory} */
  get memory() {
    this.#memory ??= this.parent?.memory.take(() => this.evidence)?.memory ?? (this.cell && findMoved(this));
    this.#memory ??= new Memory();
    return this.#memory;
  }

  set memory(memory) {
    this.#memory = memory;
  }

  /** @returns {import('./memory.js').Leftover & { memory: Memory }} */
  get leftover() {
    return { ...this.evidence, order: this.#order, memory: this.memory };
  }

  /** Makes the owner for a new draw, below the current one. */
  open() {
    const wasNeeded = this.parent?.isNeeded;
    const { isReaction, isReactive } = (!this.cell?.isComponent && spotOf()) || {};
    this.owner = place(createComputation(null), this);
    Object.assign(/** @type {Spot} */ (this.owner.spot), { isReaction, isReactive });
    if (this.parent) this.parent.isNeeded = !!wasNeeded;
    this.drawnAt = session.clock;
    this.activity = session.activity;
    this.uses = undefined;
    this.globals = undefined;
    this.hasCleanup = false;
    return this.owner;
  }

  /** Ends what the last draw made. */
  close() {
    if (this.owner) dispose(this.owner);
  }

  /**
   * Joins the tree, until `keeper` ends or runs again.
   * @param {Owner | null} keeper
   */
  attach(keeper) {
    const { parent } = this;
    // Claimed now, before a later sibling can.
    void this.memory;
    if (!parent) {
      const reference = new WeakRef(this);
      strays.add(reference);
      collected.register(this, reference);
    } else {
      parent.isNeeded = true;
      (parent.children ??= new Set()).add(this);
    }
    if (!keeper) return;
    this.#order = orderOf(keeper === this.owner ? undefined : keeper.spot);
    whenEnded(keeper, () => {
      this.leave();
      if (keeper !== this.owner) this.close();
    });
  }

  /** Leaves the tree. In an update its state stays behind for its successor. */
  leave() {
    const { parent } = this;
    if (session.updating && parent) {
      const { leftover } = this;
      parent.memory.put(leftover);
      if (this.cell) noteDeparture(this, parent.memory, leftover);
    }
    parent?.children?.delete(this);
    this.isEnded = true;
    this.view = undefined;
    this.args = undefined;
  }

  /** Hands what it used to its parent, in place of joining the tree. */
  dissolve() {
    if (!this.parent) return;
    this.parent.uses ??= new Set();
    const { uses } = this.parent;
    if (this.cell) uses.add(this.cell);
    if (this.uses) for (const cell of this.uses) uses.add(cell);
    if (this.globals) for (const [name, value] of this.globals) (this.parent.globals ??= new Map()).set(name, value);
  }

  /**
   * The scope and all below it.
   * @param {(child: Scope) => boolean} [isWanted]
   */
  descendants(isWanted) {
    /** @type {Scope[]} */
    const found = [this];
    for (const scope of found) {
      if (scope.children) for (const child of scope.children) if (!isWanted || isWanted(child)) found.push(child);
    }
    return found;
  }
}
