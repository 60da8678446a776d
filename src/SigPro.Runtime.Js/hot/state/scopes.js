// Scopes form a tree beside the runtime's owners: one for each module, component instance, helper call and list row.
// A scope knows the state that was made in it and the code that drew it.

import { createComputation, dispose, owner } from '../../reactive/graph.js';
import { session } from '../session.js';
import { Memory } from './memory.js';
import { findMoved, noteDeparture } from './moves.js';

/** @typedef {import('../../reactive/graph.js').Computation} Computation */
/** @typedef {import('../types.js').Site} Site */

/**
 * Something that a module provides, and when it last changed.
 * @typedef {{ changedAt: number, module?: import('../modules/module.js').Module }} Cell
 */

/**
 * The calls that are under way, innermost first.
 * @typedef {{ site: Site, outer: Path, filling?: import('./caches.js').Filling } | null} Path
 */

/**
 * Where an owner stands. An effect that runs again stands where it first did.
 * @typedef {object} Spot
 * @property {Scope} scope
 * @property {Path} path
 * @property {Path} firstPath
 * @property {Spot | null} outer Null for a scope's own owner.
 * @property {number} serial
 * @property {import('./memory.js').Row} [row] Inside the callback of a `map`.
 */

/** @typedef {Computation & { spot?: Spot }} Owner */

let serial = 0;

/** @param {Owner | null} [node] */
export const spotOf = (node = owner) => node?.spot;

/**
 * @param {Owner} node
 * @param {Scope} scope
 * @param {Spot | null} [outer]
 */
export const place = (node, scope, outer = null) => {
  node.spot = {
    scope,
    path: outer && outer.path,
    firstPath: outer && outer.path,
    outer,
    serial: serial++,
    row: outer?.row,
  };
  return node;
};

/** @param {Owner} node */
export const inheritSpot = node => {
  const outer = spotOf(node.parent);
  if (!outer) return;
  outer.scope.isNeeded = true;
  place(node, outer.scope, outer);
};

/** @param {Path} path */
export const keyOf = path => {
  let key = '';
  for (; path; path = path.outer) key += `${path.site.id} `;
  return key;
};

/**
 * Orders what is made here as a fresh draw would, whenever each effect last ran.
 * @param {Spot | null | undefined} spot
 */
export const orderOf = spot => {
  const order = [serial++];
  for (; spot?.outer; spot = spot.outer) order.unshift(spot.serial);
  return order;
};

/** @param {Spot} spot */
export const isInInitialValue = spot => {
  for (
    let path = spot.path, scope = /** @type {Scope | undefined} */ (spot.scope);
    scope;
    path = scope.path, scope = scope.parent
  ) {
    for (; path; path = path.outer) if (path.site.inInitial) return true;
  }
  return false;
};

/** @param {Cell} cell */
export const use = cell => {
  const scope = spotOf()?.scope;
  if (scope) (scope.uses ??= new Set()).add(cell);
};

/**
 * @param {Computation} node
 * @param {() => void} fn
 */
export const whenEnded = (node, fn) => void node.children.push(fn);

/** Scopes that nothing owns, such as a dialog that an event handler made. They go when their nodes do. @type {Set<WeakRef<Scope>>} */
const strays = new Set();
const collected = new FinalizationRegistry((/** @type {WeakRef<Scope>} */ reference) => strays.delete(reference));

export const strayScopes = () => [...strays].flatMap(reference => reference.deref() ?? []);

export class Scope {
  /** @type {Set<Scope> | undefined} */
  children;
  /** @type {Set<import('./keep.js').Entry> | undefined} */
  entries;
  /** What it read from modules, and what the helpers that it called did. @type {Set<Cell> | undefined} */
  uses;
  /** The globals that it called, as they were then. @type {Map<string, unknown> | undefined} */
  globals;
  /** The function that it is a call of. @type {Cell | undefined} */
  cell;
  /** Set when it is a module's top level. @type {import('../modules/module.js').Module | undefined} */
  module;
  /**
   * Set when it can draw again by itself, without its parent.
   * @type {{ isPossible(): boolean, rememberView?(): void, redraw(memory?: Memory): void } | undefined}
   */
  view;
  /** @type {unknown[] | undefined} */
  args;
  /** @type {unknown} */
  listKey;
  /** @type {number | undefined} */
  listSize;
  /** @type {number | undefined} */
  mapSize;
  /** @type {Memory | undefined} */
  #memory;
  /** @type {Owner | null} */
  owner = null;
  /** @type {number[]} */
  order = [];
  serial = serial++;
  drawnAt = session.clock;
  /** Something lives in it. Most helper calls leave nothing, and need no scope once they return. */
  isNeeded = false;
  isEnded = false;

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
    this.call = spot?.path === spot?.firstPath ? undefined : spot?.path?.site;
    this.listKey = spot?.row?.listKey;
    this.mapSize = spot?.row?.mapSize;
  }

  get key() {
    return keyOf(this.path) + this.kind;
  }

  /** @returns {Memory} */
  get memory() {
    return (this.#memory ??=
      this.parent?.memory.take(this.key, this)?.memory ?? (this.cell && findMoved(this)) ?? new Memory());
  }

  set memory(memory) {
    this.#memory = memory;
  }

  /** Makes the owner for a new draw, below the current one. */
  open() {
    const wasNeeded = this.parent?.isNeeded;
    this.owner = place(createComputation(null), this);
    if (this.parent) this.parent.isNeeded = !!wasNeeded;
    this.drawnAt = session.clock;
    this.uses = this.globals = undefined;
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
    this.order = orderOf(keeper === this.owner ? undefined : keeper.spot);
    whenEnded(keeper, () => {
      this.isEnded = true;
      this.view = this.args = undefined;
      parent?.children?.delete(this);
      if (session.updating) this.#leaveState();
      if (keeper !== this.owner) this.close();
    });
  }

  #leaveState() {
    const keepsake = {
      key: this.key,
      order: this.order,
      listKey: this.listKey,
      mapSize: this.mapSize,
      memory: this.memory,
    };
    this.parent?.memory.put(keepsake);
    if (this.cell && this.parent) noteDeparture(this, this.parent.memory, keepsake);
  }

  /** Hands what it used to its parent, in place of joining the tree. */
  dissolve() {
    if (!this.parent) return;
    const uses = (this.parent.uses ??= new Set());
    if (this.cell) uses.add(this.cell);
    if (this.uses) for (const cell of this.uses) uses.add(cell);
    if (this.globals) for (const [name, value] of this.globals) (this.parent.globals ??= new Map()).set(name, value);
  }

  /** @returns {Generator<Scope>} */
  *descendants() {
    /** @type {Scope[]} */
    const open = [this];
    for (const scope of open) {
      yield scope;
      if (scope.children) for (const child of scope.children) open.push(child);
    }
  }
}
