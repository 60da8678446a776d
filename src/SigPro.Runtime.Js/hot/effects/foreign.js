// Calls into code that the compiler has not seen, such as a package. Nothing here can tell what such a call keeps, or
// undo it, so each call is judged by what it was given and by what is done with its result.

import { stateOf } from '../state/keep.js';
import { tagOf } from '../values/closures.js';
import { handles, isObject } from '../values/kinds.js';
import { authors, currentAuthor, programSpot, use } from './authors.js';

/** @typedef {import('../modules/module.js').Module} Module */
/** @typedef {import('../modules/module.js').Link} Link */

/** The exports of packages, and their namespaces. Only a page load makes them anew. @type {WeakSet<object>} */
export const packageValues = new WeakSet();

/** The usual names of methods that keep a function, whatever they return. */
const SUBSCRIPTION = /^(on|once|use|listen|subscribe|register|addListener)/;

/** @param {unknown} fn */
const isForeignFunction = fn =>
  typeof fn === 'function' &&
  !handles.has(fn) &&
  !tagOf(fn) &&
  !/\[native code\]\s*\}$/.test(Function.prototype.toString.call(fn));

/**
 * @param {import('../types.js').Site} site
 * @param {unknown} root The value of the variable that the callee starts with.
 * @param {unknown} result
 * @param {Module} module
 * @param {Link[]} links
 */
export const afterForeignCall = (site, root, result, module, links) => {
  const call = /** @type {import('../types.js').ForeignCall} */ (site.foreign);
  const spot = programSpot();
  if (!spot || !isObject(root) || handles.has(root)) return;
  const isPackage = packageValues.has(root);
  if (!isPackage && !isForeignFunction(call.path.reduce((/** @type {any} */ outer, key) => outer?.[key], root))) return;

  const isHanding =
    call.hands || call.handed.some(([index, name]) => typeof links[index].module?.peek(name) === 'function');
  // It may keep what the function gives, as `memoize` does, or call it when no one is watching, as React does.
  if (isHanding) for (const index of call.reaches) if (links[index].module) use(links[index].module.withImports);

  const state = isPackage ? undefined : stateOf(root);
  if (state) {
    // The user's own module has made the object, and can make another.
    if (isHanding && !(result instanceof Promise)) state.willWrite();
    return;
  }
  const isTopLevel = !!spot.scope.module;
  const place = `${site.file}:${site.line}`;
  const isSubscription = SUBSCRIPTION.test(call.path.at(-1) ?? '');
  const isKept =
    isHanding && !(result instanceof Promise) && (call.discards || isSubscription) && (isTopLevel || !call.isChained);
  if (isKept || (isTopLevel && isPackage && call.takesPage)) {
    const what = isKept ? 'a function' : 'a part of the page';
    const author = currentAuthor();
    // With neither the result nor a name for the function, no cleanup could take it back.
    const isUndoneByCleanup = !call.discards || !!call.isNamed;
    author.handOvers.push({
      reason: `${place} gave ${what} to ${call.name}, which cannot be undone`,
      module,
      isUndoneByCleanup,
    });
    authors.add(author);
  } else if (spot.scope.module === module && isPackage && call.discards && !(result instanceof Promise)) {
    module.settings.set(`${site.text} ${JSON.stringify(site.facts)}`, `${place} sets up ${call.name}`);
  }
};
