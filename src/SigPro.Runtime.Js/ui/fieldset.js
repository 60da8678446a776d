import { fieldset, legend } from '../dom/tags.js';
import { component, styled } from './component.js';

/** @type {typeof import('../types/ui.js')._fieldset} */
export const _fieldset = /* @__PURE__ */ component(({ legend: text, ...props }, children) =>
  fieldset(
    styled(`fieldset min-w-0 gap-3 rounded-box border border-base-300 p-4`, props),
    text != null && legend({ class: `fieldset-legend px-1 text-sm` }, text),
    children,
  ),
);
