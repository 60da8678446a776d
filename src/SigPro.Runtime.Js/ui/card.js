import { html } from '../dom/html.js';
import { div, h2 } from '../dom/tags.js';
import { component, styled } from './component.js';

/** @type {typeof import('../types/ui.js')._card} */
export const _card = /* @__PURE__ */ component(({ title, image, actions, ...props }, children) =>
  div(
    styled(`card border border-base-300`, props),
    image && html('figure', image),
    div(
      { class: `card-body` },
      title != null && h2({ class: `card-title` }, title),
      children,
      actions && div({ class: `card-actions justify-end` }, actions),
    ),
  ),
);
