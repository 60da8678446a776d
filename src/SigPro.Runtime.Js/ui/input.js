import { input } from '../dom/tags.js';
import { component, styled } from './component.js';
import { field } from './field.js';

/** @type {typeof import('../types/ui.js')._input} */
export const _input = /* @__PURE__ */ component(props =>
  field(input, styled(`input w-full`, { type: 'text', ...props }), `input-error`),
);
