import { hot } from '../dev/hot.js';
import { batch, createSource, effect, read, untrack, write } from './graph.js';
import { whenOwnerEnds } from './owners.js';
import { unwrap } from './signal.js';

/** A `storage` event tells only other tabs of a write; these are told within this one. @type {Set<(key: string | null, area: unknown) => void>} */
const listeners = /* @__PURE__ */ new Set();

/** @param {StorageEvent} event */
const onStorage = event => batch(() => listeners.forEach(listener => listener(event.key, event.storageArea)));

/** @type {typeof import('../types/core.js').persisted} */
const createPersisted = (initial, key, { storage = 'local' } = {}) => {
  /** @type {Pick<Storage, 'getItem' | 'setItem'> | undefined} */
  let area;
  try {
    area = typeof storage !== 'string' ? storage : storage === 'session' ? sessionStorage : localStorage;
  } catch {
    // Blocked storage: the value lives in memory only.
  }

  /** @param {string} name */
  const load = name => {
    try {
      return JSON.parse(area?.getItem(name) ?? '');
    } catch {
      return initial;
    }
  };

  const name = effect(() => unwrap(key));
  // A source for each key in turn, so that key and value change in one step.
  const entry = effect(() => createSource(load(read(name))));

  /** @type {Parameters<typeof listeners.add>[0]} */
  const reload = (changedKey, changedArea) =>
    untrack(() => {
      // A null key means that the storage was cleared.
      if (changedArea === area && (changedKey ?? read(name)) === read(name)) write(read(entry), load(read(name)));
    });
  listeners.add(reload);
  whenOwnerEnds(() => listeners.delete(reload));
  globalThis.addEventListener?.('storage', onStorage);

  /** @param {any} next */
  const save = next => {
    const source = read(entry);
    const value = typeof next === 'function' ? next(source.value) : next;
    write(source, value);
    try {
      area?.setItem(read(name), JSON.stringify(value));
    } catch {
      return;
    }
    for (const listener of listeners) if (area && listener !== reload) listener(read(name), area);
  };

  return /** @param {any[]} args */ (...args) =>
    args.length ? batch(() => untrack(() => save(args[0]))) : read(read(entry));
};

/** @type {typeof createPersisted} */
export const persisted = (value, key, options) =>
  import.meta.env?.DEV && hot.keep
    ? hot.keep('persisted', createPersisted, [value, key, options])
    : createPersisted(value, key, options);
