// A mount at a module's top level outlives a run of that module, so that editing one component in main.js leaves the others' nodes alone.

import { owner, within } from '../../reactive/graph.js';
import { session } from '../session.js';
import { Scope, spotOf, whenEnded } from '../state/scopes.js';
import { rememberPage } from './view-state.js';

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
    within(within(null, null, () => this.scope.open()), null, this.mount);
  }

  end() {
    this.scope.close();
    this.scope.parent?.children?.delete(this.scope);
  }
}
