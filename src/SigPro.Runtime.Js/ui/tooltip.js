import { div, span } from '../dom/tags.js';
import { signal, unwrap } from '../reactive/signal.js';
import { component, styled, uniqueId } from './component.js';
import { FOCUSABLE } from './keyboard.js';

/** @type {typeof import('../types/ui.js')._tooltip} */
export const _tooltip = /* @__PURE__ */ component(({ tip, ...props }, children) => {
  const id = uniqueId();
  const $dismissed = signal(false);
  const content = span({ class: `contents` }, children);
  const description = span({ id, role: 'tooltip', hidden: true }, tip);
  const element = div(
    styled(`tooltip`, { 'data-tip': () => ($dismissed() ? null : unwrap(tip)), ...props }),
    content,
    description,
  );

  // In plain text there is nothing that the keyboard could reach, so its wrapper stands in.
  const described =
    content.querySelector(FOCUSABLE) ?? Object.assign(content, { tabIndex: 0, className: `inline-block` });
  described.setAttribute(
    'aria-describedby',
    [described.getAttribute('aria-describedby'), id].filter(Boolean).join(' '),
  );

  element.addEventListener('keydown', event => event.key === 'Escape' && $dismissed(true));
  for (const type of ['focusout', 'pointerenter']) element.addEventListener(type, () => $dismissed(false));
  return element;
});
