// A mount at a module's top level outlives a run of that module, so that editing one component in main.js leaves the others' nodes alone.

import { createComputation, owner, within } from '../../reactive/graph.js';
import { emit, session } from '../session.js';
import { Scope, place, spotOf, whenEnded } from '../state/scopes.js';
import { rememberPage, restoreView } from './view-state.js';

/**
 * Takes a mount or a root down when an update replaces the code that made it.
 * @param {() => void} undo
 */
export const endWithUpdate = undo => {
  if (!owner || !spotOf()) return;
  whenEnded(owner, () => {
    if (!session.updating) return;
    rememberPage();
    undo();
  });
};

/** @type {WeakMap<Scope, { node: import('../state/scopes.js').Owner, drawnAt: number }>} */
const lateOwners = new WeakMap();

/**
 * A mount in a callback, as after `fetch().then()`, belongs to its module. It stays when the module runs again, since the
 * callback may never come again. If it does, the new mount ends the old one, and that is part of the update.
 * @param {Scope} moduleScope
 * @param {() => unknown} mount
 */
export const mountLate = (moduleScope, mount) => {
  const late = lateOwners.get(moduleScope) ?? {
    node: place(createComputation(null), moduleScope),
    drawnAt: moduleScope.drawnAt,
  };
  const isLateUpdate = late.drawnAt !== moduleScope.drawnAt && !session.updating;
  if (late.drawnAt !== moduleScope.drawnAt) rememberPage();
  lateOwners.set(moduleScope, { ...late, drawnAt: moduleScope.drawnAt });
  if (!isLateUpdate) return within(late.node, null, mount);
  session.updating = true;
  try {
    return within(late.node, null, mount);
  } finally {
    restoreView();
    session.updating = false;
    emit('updated', { urls: [] });
  }
};

export class Mount {
  /**
   * @param {string} name
   * @param {Scope} moduleScope
   * @param {import('../state/scopes.js').Cell} cell
   * @param {() => unknown} mount
   */
  constructor(name, moduleScope, cell, mount) {
    this.mount = mount;
    this.scope = Object.assign(new Scope(name, ''), { parent: moduleScope, cell, view: this });
    this.scope.attach(null);
  }

  isPossible() {
    return true;
  }

  redraw() {
    this.scope.close();
    within(
      within(null, null, () => this.scope.open()),
      null,
      this.mount,
    );
  }

  end() {
    this.scope.close();
    this.scope.parent?.children?.delete(this.scope);
  }
}
