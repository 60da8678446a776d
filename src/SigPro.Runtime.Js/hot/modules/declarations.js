// A module runs again as a whole, but only the declarations that came out different count as changed. Their kinds:
// - function, mount: changed when its text or its lines are, or a value that it names.
// - literal, class: written out in full. The old value stays if the new one is just like it.
// - result, variable: made by a call, or part of a pattern. It is changed when it is another value.
// - mutable: assigned to, so old and new code must not each have their own. Always changed.
// - import: changed when it leads elsewhere. Its value is followed where it is read.

import { within } from '../../reactive/graph.js';
import { use } from '../effects/authors.js';
import { endScopes } from '../effects/teardown.js';
import { Scope } from '../scopes/scope.js';
import { functionId } from '../scopes/sites.js';
import { session } from '../session.js';
import { beginVariable, canBeState, variableAt } from '../state/keep.js';
import { handles, holders, isObject, prototypes, setSuccessor, types } from '../values/kinds.js';
import { standInFor } from './stand-ins.js';

/** @typedef {import('../types.js').Declaration} Declaration */
/** @typedef {import('../types.js').Code} Code */

/**
 * @typedef {object} Record
 * @property {number} changedAt
 * @property {import('./module.js').Module} module
 * @property {Declaration} [declaration] As of the last run.
 * @property {unknown} [value]
 * @property {import('./stand-ins.js').StandIn} [swappable]
 * @property {Mount} [mount]
 */

export class Declarations {
  /** @type {Map<string, Record>} */
  #records = new Map();
  /** Those of the version that is running. @type {Map<string, Declaration>} */
  #declared = new Map();
  /** For each value that this run has reached, whether it changed. @type {Map<string, boolean>} */
  #outcomes = new Map();
  /** @type {Code | undefined} */
  #code;

  /** @param {import('./module.js').Module} module */
  constructor(module) {
    this.module = module;
  }

  /** @param {Code} code */
  begin(code) {
    this.#code = code;
    this.#declared = new Map(code.declarations.map(declaration => [declaration.name, declaration]));
    this.#outcomes.clear();
  }

  /**
   * @param {string} name
   * @param {Function} fn
   */
  function(name, fn) {
    const record = this.#record(name);
    if (!fn.name || /^__+default$/.test(fn.name)) Object.defineProperty(fn, 'name', { value: name });
    const key = functionId(/** @type {Code} */ (this.#code), name);
    record.swappable = standInFor(record.swappable, fn, {
      key,
      module: this.module,
      isComponent: isComponentName(name),
    });
    return record.swappable.standIn;
  }

  /**
   * @param {string} name
   * @param {any} value
   */
  value(name, value) {
    const record = this.#record(name);
    const declaration = /** @type {Declaration} */ (this.#declared.get(name));
    if (declaration.kind === 'result' && isMadeComponent(name, value)) {
      // Nothing tells whether the new one does the same, so its instances are drawn again. Those who name it need not be.
      this.#outcomes.set(name, !record.swappable);
      record.value = this.function(name, value);
      Object.assign(/** @type {object} */ (record.swappable), { changedAt: session.clock });
      return record.value;
    }
    if (typeof value === 'function' && !value.name && !handles.has(value)) {
      Reflect.defineProperty(value, 'name', { value: name });
    }
    const old = /** @type {any} */ (record.value);
    const site = /** @type {Code} */ (this.#code).sites[declaration.site ?? -1];
    const state = site && canBeState(value) ? variableAt(site) : undefined;
    const isClass = typeof value === 'function' && types.has(value.prototype);
    // The state of a class is in its static fields.
    const data = isClass ? { ...value } : value;
    const isSame =
      !!state &&
      declaration.kind !== 'result' &&
      !this.#isChanged(declaration) &&
      Object.getPrototypeOf(old ?? 0) === Object.getPrototypeOf(value) &&
      state.canContinue(data, true);

    if (isSame) use(state.cell);
    else {
      record.value = value;
      if (isClass) replaceClass(old, value, state);
      const get = isClass ? () => Object.assign(data, value) : () => value;
      if (state) beginVariable(state, site, get, isClass ? fields => Object.assign(value, fields) : undefined);
    }
    const kept = /** @type {any} */ (record.value);
    if (isClass)
      prototypes.set(/** @type {import('../values/kinds.js').Type} */ (types.get(kept.prototype)).name, kept.prototype);
    this.#outcomes.set(name, !record.declaration || !Object.is(old, kept));
    return kept;
  }

  /**
   * A variable of a pattern has been given its value.
   * @param {string} name
   * @param {unknown} value
   */
  variable(name, value) {
    const record = this.#record(name);
    if (this.#declared.get(name)?.kind !== 'variable') return;
    this.#outcomes.set(name, !record.declaration || !Object.is(record.value, value));
    record.value = value;
  }

  /**
   * @param {string} name
   * @param {() => unknown} draw
   */
  mount(name, draw) {
    const record = this.#record(name);
    const isChanged = !record.mount?.isDrawn || this.#isChanged(/** @type {Declaration} */ (this.#declared.get(name)));
    record.mount ??= new Mount(name, this.module, record);
    const { mount } = record;
    mount.draw = draw;
    if (isChanged && mount.isDrawn) endScopes([mount.scope]);
    if (isChanged) mount.redraw();
    this.#outcomes.set(name, isChanged);
  }

  /** The scopes of its mounts, which outlive a run of the module. */
  get mounts() {
    return [...this.#records.values()].flatMap(record => (record.mount?.isDrawn ? record.mount.scope : []));
  }

  /**
   * After a run, also one that threw.
   * @param {number} time
   */
  finish(time) {
    const edited = this.#findEdited();
    for (const declaration of this.#declared.values()) {
      const { name, kind } = declaration;
      const record = this.#record(name);
      if (record.swappable && edited.has(name)) record.swappable.editedAt = time;
      if (kind === 'function' && record.swappable && this.#isChanged(declaration)) record.swappable.changedAt = time;
      const isChanged = record.mount
        ? !this.#outcomes.has(name) || this.#namesChange(declaration)
        : this.#isAnother(name);
      if (isChanged) record.changedAt = time;
    }
    for (const [name, record] of this.#records) {
      record.declaration = this.#declared.get(name);
      if (record.declaration) continue;
      if (record.mount?.isDrawn) endScopes([record.mount.scope]);
      record.mount?.scope.leave();
      if (record.swappable) Object.assign(record.swappable, { changedAt: time, editedAt: time });
      this.#records.delete(name);
    }
  }

  /**
   * Whether a variable is another than before this update.
   * @param {string} name
   */
  hasChanged(name) {
    return !!name && (this.#records.get(name)?.changedAt ?? Infinity) > session.updateStart;
  }

  /**
   * Whether it is a changed function with properties, as `Card.size = 2` gives it. Those are read without a call.
   * @param {unknown} value
   * @param {number} time
   */
  hasNewProperties(value, time) {
    if (typeof value !== 'function' || !Object.keys(value).length) return false;
    return [...this.#records.values()].some(
      ({ swappable }) => swappable?.standIn === value && swappable.changedAt === time,
    );
  }

  /** Makes every function count as changed in the next run. */
  forgetLines() {
    for (const record of this.#records.values()) {
      if (record.declaration?.lines) record.declaration = { ...record.declaration, lines: 'old' };
    }
  }

  /** The declarations whose text was edited, and those that name such a value. */
  #findEdited() {
    const all = [...this.#declared.values()];
    const edited = new Set(all.filter(({ name, text }) => this.#record(name).declaration?.text !== text));
    // A constant may also come out different because of what it was computed from.
    for (const declaration of all) {
      const { name, kind } = declaration;
      const isComputed = kind === 'result' || !isObject(this.#record(name).value);
      if (isComputed && kind !== 'mount' && this.#outcomes.get(name)) edited.add(declaration);
    }
    for (const { name, kind } of edited) {
      if (kind !== 'function') for (const other of all) if (other.reads.includes(name)) edited.add(other);
    }
    return new Set([...edited].map(declaration => declaration.name));
  }

  /** A function whose lines have moved is changed too, so that breakpoints and stacks are right. @param {Declaration} declaration */
  #isChanged(declaration) {
    const old = this.#record(declaration.name).declaration;
    const isSameText = old?.text === declaration.text && old.lines === declaration.lines;
    return declaration.kind === 'mutable' || !isSameText || this.#namesChange(declaration);
  }

  /** @param {Declaration} declaration */
  #namesChange(declaration) {
    return declaration.reads.some(name => this.#isAnother(name));
  }

  /**
   * Whether old code that names it would get something else than new code. A value that the run has not reached may.
   * @param {string} name
   */
  #isAnother(name) {
    const { kind, text } = /** @type {Declaration} */ (this.#declared.get(name));
    const { declaration, swappable } = this.#record(name);
    if (kind === 'import') return declaration?.text !== text;
    if (kind !== 'function') return this.#outcomes.get(name) ?? true;
    if (!swappable || declaration?.kind !== kind) return true;
    return declaration.text !== text && Object.keys(swappable.standIn).length > 0;
  }

  /** @param {string} name */
  #record(name) {
    const record = this.#records.get(name) ?? { changedAt: 0, module: this.module };
    this.#records.set(name, record);
    return record;
  }
}

/** A mount at a module's top level outlives a run, so that editing one component there leaves the others' nodes alone. */
class Mount {
  outlivesParent = true;
  isDrawn = false;
  /** @type {() => unknown} */
  draw = () => {};

  /**
   * @param {string} name
   * @param {import('./module.js').Module} module
   * @param {import('../scopes/scope.js').Cell} cell
   */
  constructor(name, module, cell) {
    this.scope = Object.assign(new Scope(`${module.url} ${name}`, ''), { parent: module.scope, cell, view: this });
    this.scope.attach(null);
  }

  isPossible() {
    return true;
  }

  end() {
    this.isDrawn = false;
    this.scope.close();
  }

  redraw() {
    if (this.isDrawn) return;
    this.isDrawn = true;
    const node = within(null, null, () => this.scope.open());
    within(node, null, this.draw);
  }
}

/** @param {string} name */
const isComponentName = name => /^(default$|\p{Lu})/u.test(name);

/**
 * As in `const Card = styled('div')` and `export default withUser(Page)`.
 * @param {string} name
 * @param {any} value
 */
const isMadeComponent = (name, value) =>
  typeof value === 'function' &&
  isComponentName(name) &&
  !handles.has(value) &&
  !Object.keys(value).length &&
  Reflect.ownKeys(value.prototype ?? {}).length <= 1 &&
  !/^class\b|\[native code\]\s*\}$/.test(Function.prototype.toString.call(value));

/**
 * @param {any} old
 * @param {Function} edited
 * @param {import('../state/state.js').State | undefined} state
 */
const replaceClass = (old, edited, state) => {
  if (state && !holders.has(edited)) holders.set(edited, state);
  if (types.get(old?.prototype)?.name === types.get(edited.prototype)?.name) setSuccessor(old, edited);
};
