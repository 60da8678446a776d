import { choice } from './choice.js';
import { component, styled } from './component.js';

/** @type {typeof import('../types/ui.js')._checkbox} */
export const _checkbox = /* @__PURE__ */ component(({ $value, ...props }, children) =>
  choice(
    styled(`checkbox`, { ...($value !== undefined && { $checked: $value }), ...props, type: 'checkbox' }),
    children,
    `checkbox-error`,
  ),
);
