// A module's top level often fills state: `addTodo('Welcome')`, `$user(guest)`. The state is kept, so when the module runs again,
// a write that it has made before is left out. It would add a twin, or undo what the user has done since.

import { observer, untrack } from '../../reactive/graph.js';
import { nodesAmong } from '../page/arguments.js';
import { session } from '../session.js';
import { equivalent, sourceOf } from './equivalent.js';
import { spotOf } from './scopes.js';
import { copyData } from './stores.js';

/**
 * @typedef {object} Made
 * @property {import('../modules/module.js').Module} module
 * @property {number} run The last run of the module that made it.
 * @property {PropertyKey | undefined} key
 * @property {unknown} sign The value; for a write that builds on the old value, the text of the code that led to it.
 */

/** By the signal's source, or the store's object. @type {WeakMap<object, Made[]>} */
const made = new WeakMap();

/** The module whose top level is writing, by itself or through helpers, and the calls that are under way. */
const findWriter = () => {
  const spot = spotOf();
  let calls = '';
  for (let path = spot?.path, scope = spot?.scope; scope && !observer; path = scope.path, scope = scope.parent) {
    for (; path; path = path.outer) calls += `${path.site.text} `;
    if (scope.module)
      return scope.module.status === 'running' ? { module: scope.module, run: scope.drawnAt, calls } : undefined;
    if (!scope.cell || /** @type {import('../page/instances.js').Swappable} */ (scope.cell).isComponent !== false)
      break;
  }
  return undefined;
};

/**
 * @param {object} target
 * @param {import('../../dev/hot.js').Write} write
 */
export const isRepeat = (target, { key, value, step }) => {
  const writer = findWriter();
  // An array's elements are also written one by one, by `sort` and the like, and half of that must not be left out.
  if (!writer || (Array.isArray(target) && !step) || nodesAmong(value).length) {
    // A reset or a clean-up may have taken back what was written.
    const isEmptied = key === 'length' && value === 0;
    if (session.updating && (!writer || isEmptied)) made.delete(target);
    return false;
  }
  const { module, run, calls } = writer;
  const isRelative = step?.length > 0;
  const sign = isRelative ? calls + sourceOf(step) : untrack(() => copyData(value));
  const writes = made.get(target) ?? [];
  /** @param {Made} write */
  const isEarlier = write => write.module === module && write.run !== run;
  const same = writes.find(write => isEarlier(write) && write.key === key && equivalent(write.sign, sign));
  if (same) return !!Object.assign(same, { run });
  // What followed the old value has to follow the new one too.
  const standing = isRelative ? writes : writes.filter(write => !isEarlier(write) || write.key !== key);
  made.set(target, [...standing, { module, run, key, sign }]);
  return false;
};
