import { span } from '../dom/tags.js';
import { component, styled } from './component.js';

/** @type {typeof import('../types/ui.js')._badge} */
export const _badge = /* @__PURE__ */ component((props, children) => span(styled(`badge`, props), children));
