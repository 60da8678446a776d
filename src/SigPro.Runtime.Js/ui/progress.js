import { html } from '../dom/html.js';
import { div, label } from '../dom/tags.js';
import { component, styled, uniqueId } from './component.js';

/** @type {typeof import('../types/ui.js')._progress} */
export const _progress = /* @__PURE__ */ component(({ label: text, id = uniqueId(), ...props }) => {
  const bar = html('progress', styled(`progress`, { id, max: 100, ...props }));
  return text == null
    ? bar
    : div({ class: `flex flex-col gap-1` }, label({ for: id, class: `text-sm font-medium` }, text), bar);
});
