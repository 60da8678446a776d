import { choice } from './choice.js';
import { component, styled, uniqueId } from './component.js';

/** The arrow keys move only among radios of one name, so those of one signal get one. @type {WeakMap<object, string>} */
const groupNames = /* @__PURE__ */ new WeakMap();

/** @param {() => unknown} $value */
const groupOf = $value => {
  if (!groupNames.has($value)) groupNames.set($value, uniqueId());
  return { name: groupNames.get($value), $group: $value };
};

/** @type {typeof import('../types/ui.js')._radio} */
export const _radio = /* @__PURE__ */ component(({ $value, ...props }, children) =>
  choice(styled(`radio`, { ...($value && groupOf($value)), ...props, type: 'radio' }), children, `radio-error`),
);
