import { details, div, summary } from '../dom/tags.js';
import { component, styled } from './component.js';

/** @type {typeof import('../types/ui.js')._accordion} */
export const _accordion = /* @__PURE__ */ component(({ title, $open, ...props }, children) => {
  const element = details(
    styled(`collapse collapse-arrow border border-base-300`, { open: $open, ...props }),
    summary({ class: `collapse-title font-medium` }, title),
    div({ class: `collapse-content` }, children),
  );
  if (typeof $open === 'function') element.addEventListener('toggle', () => $open(element.open));
  return element;
});
