import { choice } from './choice.js';
import { component, styled } from './component.js';

/** @type {typeof import('../types/ui.js')._toggle} */
export const _toggle = /* @__PURE__ */ component(({ $value, ...props }, children) =>
  choice(
    styled(`toggle`, { role: 'switch', ...($value !== undefined && { $checked: $value }), ...props, type: 'checkbox' }),
    children,
    `toggle-error`,
  ),
);
