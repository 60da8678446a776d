// A module runs again as a whole, but only the declarations that came out different count as changed. Their kinds:
// - function, mount: changed when its text is, or a value that it names. The program holds a stand-in that calls the newest code.
// - literal, class: written out in full. The old value stays if the new one is just like it.
// - result, variable: made by a call, or part of a pattern. Others may hold it too, so it is changed when it is another value.
// - mutable: assigned to, so old and new code must not each have their own. Always changed.
// - import: changed when it leads elsewhere. Its value is followed where it is read.

import { draw, needsScope } from '../page/instances.js';
import { Mount } from '../page/mounts.js';
import { session } from '../session.js';
import { equivalent, unique } from '../state/equivalent.js';
import { use } from '../state/scopes.js';
import { findRenames } from '../state/sites.js';
import { hasEditedMethods } from '../state/stores.js';

/** @typedef {import('../types.js').Declaration} Declaration */

/**
 * @typedef {object} Record
 * @property {number} changedAt
 * @property {import('./module.js').Module} module
 * @property {string} [text] As of the last run.
 * @property {unknown} [value]
 * @property {import('../page/instances.js').Swappable & { standIn: Function }} [swappable]
 * @property {Mount} [mount]
 */

export class Declarations {
  /** @type {Map<string, Record>} */
  #records = new Map();
  /** Those of the version that is running. @type {Map<string, Declaration>} */
  #declared = new Map();
  /** For each value that this run has reached, whether it changed. @type {Map<string, boolean>} */
  #outcomes = new Map();
  /** @type {globalThis.Record<string, () => unknown>} */
  variables = {};

  /** @param {import('./module.js').Module} module */
  constructor(module) {
    this.module = module;
  }

  /** @param {import('../types.js').Code} code */
  begin(code) {
    for (const [name, oldName] of findRenames(this.module.code?.sites ?? [], code.sites)) {
      const record = this.#records.get(oldName);
      if (record?.swappable && this.#records.delete(oldName)) this.#records.set(name, record);
    }
    this.#declared = new Map(code.declarations.map(declaration => [declaration.name, declaration]));
    this.#outcomes.clear();
  }

  /**
   * @param {string} name
   * @param {Function} fn
   */
  function(name, fn) {
    const record = this.#record(name);
    if (!fn.name || fn.name === '__default') Object.defineProperty(fn, 'name', { value: name });
    const swappable = (record.swappable ??= createSwappable(`${this.module.url}:${name}`, this.module, fn));
    const { standIn } = swappable;
    Object.assign(swappable, { current: fn, name: fn.name, isComponent: name === 'default' || /^\p{Lu}/u.test(name) });
    Object.defineProperties(standIn, { name: { value: fn.name }, length: { value: fn.length } });
    standIn.prototype = fn.prototype;
    if (fn.prototype?.constructor === fn) fn.prototype.constructor = standIn;
    return standIn;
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
      /** @type {import('../state/scopes.js').Cell} */ (record.swappable).changedAt = session.clock;
      return record.value;
    }
    if (typeof value === 'function' && !value.name && !unique.has(value))
      Reflect.defineProperty(value, 'name', { value: name });
    const isSame =
      record.text !== undefined &&
      (Object.is(record.value, value) ||
        (declaration.kind !== 'result' && !this.#isChanged(declaration) && equivalent(record.value, value, true)));
    this.#outcomes.set(name, !isSame || hasEditedMethods(value, session.clock));
    if (!isSame) {
      if (declaration.kind === 'class' && isClass(record.value)) inherit(/** @type {Function} */ (record.value), value);
      record.value = value;
    }
    return record.value;
  }

  /**
   * @param {string} name
   * @param {() => unknown} mount
   */
  mount(name, mount) {
    const record = this.#record(name);
    const isChanged = !record.mount || this.#isChanged(/** @type {Declaration} */ (this.#declared.get(name)));
    record.mount ??= new Mount(name, this.module.scope, record, mount);
    record.mount.mount = mount;
    if (isChanged) record.mount.redraw();
    this.#outcomes.set(name, isChanged);
  }

  /** Before a run whose cause may reach any mount, and when the module goes. */
  unmount() {
    for (const record of this.#records.values()) {
      record.mount?.scope.close();
      if (record.mount) record.text = undefined;
    }
  }

  /**
   * After a run, also one that threw.
   * @param {number} time
   */
  finish(time) {
    for (const [name, read] of Object.entries(this.variables)) {
      const record = this.#record(name);
      const value = attempt(read);
      this.#outcomes.set(name, !Object.is(record.value, value) || hasEditedMethods(value, time));
      record.value = value;
    }
    for (const declaration of this.#declared.values()) {
      const record = this.#record(declaration.name);
      if (declaration.kind === 'function' && record.swappable && this.#isChanged(declaration))
        record.swappable.changedAt = time;
      if (record.mount && (!this.#outcomes.has(declaration.name) || this.#namesChange(declaration)))
        record.changedAt = time;
    }
    for (const [name, record] of this.#records) {
      record.text = this.#declared.get(name)?.text;
      if (record.text !== undefined) continue;
      record.mount?.end();
      record.mount = record.value = undefined;
    }
  }

  /**
   * Whether it is a changed function with properties, as `Card.size = 2` gives it. Those are read without a call.
   * A store with edited methods is the same object too, and yet another.
   * @param {unknown} value
   * @param {number} time
   */
  hasNewProperties(value, time) {
    if (hasEditedMethods(value, time)) return true;
    return (
      typeof value === 'function' &&
      Object.keys(value).length > 0 &&
      [...this.#records.values()].some(({ swappable }) => swappable?.standIn === value && swappable.changedAt === time)
    );
  }

  /** @param {Declaration} declaration */
  #isChanged(declaration) {
    return (
      declaration.kind === 'mutable' ||
      this.#record(declaration.name).text !== declaration.text ||
      this.#namesChange(declaration)
    );
  }

  /**
   * A value that the run has not reached yet may have changed.
   * @param {Declaration} declaration
   */
  #namesChange(declaration) {
    return declaration.reads.some(name => {
      const named = /** @type {Declaration} */ (this.#declared.get(name));
      const { text, swappable } = this.#record(name);
      if (named.kind === 'function')
        return !swappable || (text !== named.text && (text === undefined || Object.keys(swappable.standIn).length > 0));
      return named.kind === 'import' ? text !== named.text : (this.#outcomes.get(name) ?? true);
    });
  }

  /** @param {string} name */
  #record(name) {
    const record = this.#records.get(name) ?? { changedAt: 0, module: this.module };
    this.#records.set(name, record);
    return record;
  }
}

/** @param {() => unknown} read A variable that the run may not have reached. */
const attempt = read => {
  try {
    return read();
  } catch {
    return undefined;
  }
};

/**
 * @param {string} key
 * @param {import('./module.js').Module} module
 * @param {Function} current
 */
const createSwappable = (key, module, current) => {
  const swappable = { key, module, current, name: '', isComponent: false, changedAt: 0, standIn };
  /** @this {unknown} @param {unknown[]} args @returns {unknown} */
  function standIn(...args) {
    if (!new.target) return needsScope(swappable) ? draw(swappable, this, args) : swappable.current.apply(this, args);
    use(swappable);
    return Reflect.construct(swappable.current, args, new.target);
  }
  unique.add(
    Object.defineProperty(standIn, 'toString', {
      value: () => swappable.current.toString(),
      configurable: true,
      writable: true,
    }),
  );
  return swappable;
};

/** @param {unknown} value */
const isClass = value => typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value));

/**
 * As in `const Card = styled('div')` and `export default withUser(Page)`.
 * @param {string} name
 * @param {unknown} value
 */
const isMadeComponent = (name, value) =>
  typeof value === 'function' &&
  /^(default$|\p{Lu})/u.test(name) &&
  !unique.has(value) &&
  !Object.keys(value).length &&
  !isClass(value) &&
  Reflect.ownKeys(value.prototype ?? {}).length <= 1 &&
  !Function.prototype.toString.call(value).includes('[native code]');

/**
 * Instances that signals still hold pass `instanceof` for the edited class, and get its methods.
 * Only a class's own methods can reach its private fields, so such a class keeps those.
 * @param {Function} old
 * @param {Function} edited
 */
const inherit = (old, edited) => {
  if (edited.prototype instanceof old || old.prototype instanceof edited || old.name !== edited.name) return;
  const hasPrivateFields = [old, edited].some(type => /\.#/.test(Function.prototype.toString.call(type)));
  if (!hasPrivateFields) for (const key of Reflect.ownKeys(old.prototype)) Reflect.deleteProperty(old.prototype, key);
  Reflect.setPrototypeOf(old.prototype, edited.prototype);
};
