import { whenOwnerEnds } from '../reactive/owners.js';
import { build, takeProps } from './html.js';
import { findTarget } from './mount.js';
import { appendWhileOwned } from './portal.js';

/** The classes that each element came with. @type {WeakMap<Element, string | null>} */
const serverClasses = /* @__PURE__ */ new WeakMap();

/** @type {typeof import('../types/core.js').bind} */
export const bind = (/** @type {unknown} */ target, /** @type {any[]} */ ...args) => {
  const element = findTarget(target);
  const props = { ...takeProps(args) };
  if (!serverClasses.has(element)) serverClasses.set(element, element.getAttribute('class'));
  if (props.class || props.$class) props.class = [serverClasses.get(element), props.class];

  // The element outlives its bindings, so their listeners have to be taken off. An abort signal takes them all.
  const listeners = new AbortController();
  whenOwnerEnds(() => listeners.abort());
  if (args.length) {
    element.replaceChildren();
    appendWhileOwned(element, args);
  }
  return /** @type {any} */ (build(element, [props], listeners));
};
