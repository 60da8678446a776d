// A store's data is state. Its methods and getters are code, so each version of the module brings its own.

import { untrack } from '../../reactive/graph.js';
import { session } from '../session.js';
import { isObject, unique } from './equivalent.js';

/** A method or an accessor, and the keys of the object that has it. @typedef {{ path: string[], key: string, property: PropertyDescriptor }} Member */

/** When the methods of a store were last edited. Whoever called one is out of date, though the store is the same. @type {WeakMap<object, number>} */
const editedAt = new WeakMap();

/** @param {unknown} value @param {number} time */
export const hasEditedMethods = (value, time) => isObject(value) && editedAt.get(value) === time;

/** @param {unknown} value @returns {value is Record<string, any>} */
const isRecord = value => isObject(value) && !unique.has(value) && Object.getPrototypeOf(value) === Object.prototype;

/** @param {PropertyDescriptor | undefined} property */
const functionOf = property =>
  property?.get ?? property?.set ?? (typeof property?.value === 'function' ? property.value : undefined);

/**
 * Those inside arrays count as data, since the user may have moved them.
 * @param {unknown} object
 * @param {string[]} path
 * @returns {Member[]}
 */
export const membersOf = (object, path = [], seen = new Set()) => {
  if (!isRecord(object) || seen.has(object)) return [];
  seen.add(object);
  return Object.entries(Object.getOwnPropertyDescriptors(object)).flatMap(([key, property]) =>
    functionOf(property) ? [{ path, key, property }] : membersOf(property.value, [...path, key], seen),
  );
};

/**
 * A function that the program itself has put in the place of one stays.
 * @param {any} object
 * @param {Member[]} oldMembers
 * @param {Member[]} newMembers
 */
const replaceMembers = (object, oldMembers, newMembers) =>
  untrack(() => {
    /** @param {Member} member */
    const holderOf = ({ path }) => path.reduce((outer, key) => outer?.[key], object);
    for (const member of oldMembers) {
      const holder = holderOf(member);
      if (
        !isObject(holder) ||
        functionOf(Object.getOwnPropertyDescriptor(holder, member.key)) !== functionOf(member.property)
      )
        continue;
      const successor = newMembers.find(other => other.key === member.key && `${other.path}` === `${member.path}`);
      if (successor) Reflect.defineProperty(holder, member.key, successor.property);
      else Reflect.deleteProperty(holder, member.key);
    }
    for (const member of newMembers) {
      const holder = holderOf(member);
      if (isObject(holder) && !Object.hasOwn(holder, member.key))
        Reflect.defineProperty(holder, member.key, member.property);
    }
  });

/**
 * Unedited members are replaced too, for the variables that they see, but behind the store's back, so that nothing is drawn again.
 * @param {import('./keep.js').State} state A store that is kept.
 * @param {import('./keep.js').State} before
 */
export const renewMembers = (state, before) => {
  const isEdited = state.code !== before.code;
  if (isEdited) editedAt.set(state.handle, session.clock);
  const object = isEdited ? state.handle : state.original;
  const [oldMembers, newMembers] = [before.members ?? [], state.members ?? []];
  replaceMembers(object, oldMembers, newMembers);
  if (session.updating) session.undo.push(() => replaceMembers(object, newMembers, oldMembers));
};

/**
 * A deep copy of plain objects and arrays, without getters.
 * @param {any} value
 * @param {boolean} [withMethods]
 * @returns {any}
 */
export const copyData = (value, withMethods = true, copies = new Map()) => {
  if (!isRecord(value) && (!Array.isArray(value) || unique.has(value))) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    const isData =
      property.enumerable && 'value' in property && (withMethods || Array.isArray(value) || !functionOf(property));
    if (isData) Reflect.set(copy, key, copyData(property.value, withMethods || Array.isArray(value), copies));
  }
  return copy;
};
