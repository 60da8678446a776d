import { whenOwnerEnds } from '../reactive/owners.js';
import { build } from './html.js';
import { findTarget } from './mount.js';
import { appendWhileOwned } from './portal.js';

/** The classes that each element came with. @type {WeakMap<Element, string | null>} */
const serverClasses = /* @__PURE__ */ new WeakMap();

/** @type {typeof import('../types/core.js').bind} */
export const bind = (/** @type {unknown} */ target, /** @type {any[]} */ ...args) => {
  const element = findTarget(target);
  const props = { ...(args[0] == null || args[0].constructor === Object ? args.shift() : null) };
  if (!serverClasses.has(element)) serverClasses.set(element, element.getAttribute('class'));
  if (props.class || props.$class) props.class = [serverClasses.get(element), props.class];

  // The element outlives its bindings. Its listeners look in `props` at each event, so emptying it ends them.
  for (const [key, handler] of Object.entries(props)) {
    if (/^\$?on/i.test(key) && typeof handler === 'function') {
      props[key] = (/** @type {Event} */ event) => key in props && handler.call(element, event);
    }
  }
  whenOwnerEnds(() => Object.keys(props).forEach(key => delete props[key]));

  if (args.length) {
    element.replaceChildren();
    appendWhileOwned(element, args);
  }
  return /** @type {any} */ (build(element, [props]));
};
