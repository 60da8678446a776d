import { hot } from '../dev/hot.js';
import { batch, createSource, observer, read, untrack, write } from './graph.js';

/** Stands for the set of an object's keys. */
const KEYS = /* @__PURE__ */ Symbol();

/** Stands for the value of a property that is not there, so that adding one that is undefined is a change too. */
const ABSENT = /* @__PURE__ */ Symbol();

/** @type {WeakMap<object, any>} */
const proxies = /* @__PURE__ */ new WeakMap();

/** @type {WeakMap<object, any>} */
export const originals = /* @__PURE__ */ new WeakMap();

/** Array methods that read as they write. Each is one update, and does not subscribe its caller. */
const MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/;
const SEARCHES = /^(includes|indexOf|lastIndexOf)$/;

/**
 * Maps, dates, nodes and instances of classes keep state that a proxy cannot reach, so they stay as they are.
 * @param {any} value
 */
const isPlain = value =>
  typeof value === 'object' &&
  value !== null &&
  !Object.isFrozen(value) &&
  (Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value)));

/** @param {any} value */
export const reactive = value =>
  originals.has(value) ? value : (proxies.get(value) ?? (isPlain(value) ? createProxy(value) : value));

/** @param {any} object */
const createProxy = object => {
  const isArray = Array.isArray(object);
  /** One for each property that has been observed. @type {Map<PropertyKey, import('./graph.js').Source>} */
  const sources = new Map();

  /** @param {PropertyKey} key */
  const stateOf = key => {
    const property = Reflect.getOwnPropertyDescriptor(object, key);
    return property ? (property.get ?? property.value) : ABSENT;
  };

  /** @param {PropertyKey} key */
  const track = key => {
    if (!observer) return;
    let source = sources.get(key);
    if (!source) sources.set(key, (source = createSource(stateOf(key))));
    read(source);
  };

  /** @param {PropertyKey} key */
  const notify = key => {
    const source = sources.get(key);
    if (!source) return;
    // An object whose keys come and go must not keep a source for each key it ever had.
    if (source.next_ === source) sources.delete(key);
    write(source, key === KEYS ? {} : stateOf(key));
  };

  /**
   * @param {PropertyKey} key
   * @param {() => boolean} apply
   */
  const change = (key, apply) =>
    batch(() => {
      if (import.meta.env?.DEV) hot.willWrite?.(object);
      const had = Object.hasOwn(object, key);
      const oldLength = isArray ? object.length : 0;
      const done = apply();
      const newLength = isArray ? object.length : 0;
      notify(key);
      if (newLength !== oldLength) notify('length');
      for (let index = newLength; index < oldLength; index++) notify(`${index}`);
      if (had !== Object.hasOwn(object, key) || newLength < oldLength) notify(KEYS);
      return done;
    });

  const proxy = new Proxy(object, {
    get(_, key, receiver) {
      if (import.meta.env?.DEV) hot.willRead?.(object);
      const value = Reflect.get(object, key, receiver);
      if (isArray && typeof value === 'function' && typeof key === 'string') {
        if (MUTATORS.test(key)) {
          return /** @param {unknown[]} args */ (...args) => {
            if (import.meta.env?.DEV) hot.willWrite?.(object);
            return batch(() => untrack(() => value.apply(receiver, args)));
          };
        }
        if (SEARCHES.test(key))
          return /** @param {unknown[]} args */ (...args) => value.call(receiver, reactive(args[0]), ...args.slice(1));
      }
      track(key);
      return reactive(value);
    },
    has(_, key) {
      if (import.meta.env?.DEV) hot.willRead?.(object);
      track(key);
      return key in object;
    },
    ownKeys() {
      if (import.meta.env?.DEV) hot.willRead?.(object);
      track(KEYS);
      return Reflect.ownKeys(object);
    },
    getOwnPropertyDescriptor(_, key) {
      track(KEYS);
      return Reflect.getOwnPropertyDescriptor(object, key);
    },
    // A setter runs on the proxy, so that what it assigns is noticed.
    set(_, key, value, receiver) {
      const self = Reflect.getOwnPropertyDescriptor(object, key)?.set ? receiver : object;
      return change(key, () => Reflect.set(object, key, originals.get(value) ?? value, self));
    },
    defineProperty: (_, key, property) => change(key, () => Reflect.defineProperty(object, key, property)),
    deleteProperty: (_, key) => change(key, () => Reflect.deleteProperty(object, key)),
  });
  if (import.meta.env?.DEV) hot.store?.(object, () => [...sources.keys()].forEach(notify));
  proxies.set(object, proxy);
  originals.set(proxy, object);
  return proxy;
};

/** @type {typeof import('../types/core.js').store} */
export const store = object => {
  if (!isPlain(object))
    throw TypeError('store() takes a plain object or an array that is not frozen. For any other value use $().');
  return import.meta.env?.DEV && hot.keep ? hot.keep('store', reactive, [object]) : reactive(object);
};
