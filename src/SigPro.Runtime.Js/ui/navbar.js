import { nav } from '../dom/tags.js';
import { component, styled } from './component.js';

/** @type {typeof import('../types/ui.js')._navbar} */
export const _navbar = /* @__PURE__ */ component((props, children) =>
  nav(styled(`navbar gap-2 px-4`, props), children),
);
