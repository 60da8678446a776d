import { input } from '../dom/tags.js';
import { component, styled } from './component.js';
import { field } from './field.js';

/** @type {typeof import('../types/ui.js')._range} */
export const _range = /* @__PURE__ */ component(props =>
  field(input, styled(`range w-full`, { ...props, type: 'range' }), `range-error`),
);
