import { textarea } from '../dom/tags.js';
import { component, styled } from './component.js';
import { field } from './field.js';

/** @type {typeof import('../types/ui.js')._textarea} */
export const _textarea = /* @__PURE__ */ component((props, children) =>
  field(own => textarea(own, children), styled(`textarea w-full`, props), `textarea-error`),
);
