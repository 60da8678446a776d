import { each } from '../dom/each.js';
import { html } from '../dom/html.js';
import { li, span, ul } from '../dom/tags.js';
import { unwrap } from '../reactive/signal.js';
import { component, styled } from './component.js';
import { moveFocus, tabStops } from './keyboard.js';

/** @type {import('../types/core.js').RenderItem<import('../types/ui.js').MenuItem>} */
const drawItem = ({ href }, _, $item) => {
  const isActive = () => !!unwrap($item().active);
  const props = href
    ? { href: () => $item().href, 'aria-current': () => (isActive() ? 'page' : null) }
    : { type: 'button', disabled: () => unwrap($item().disabled), 'aria-current': () => isActive() || null };
  return li(
    html(
      href ? 'a' : 'button',
      {
        ...props,
        class: { [`menu-active`]: isActive },
        onclick: (/** @type {MouseEvent} */ event) => $item().onclick?.(event),
      },
      () => $item().icon && span({ 'aria-hidden': true }, $item().icon),
      () => $item().label,
    ),
  );
};

/** @type {typeof import('../types/ui.js')._menu} */
export const _menu = /* @__PURE__ */ component(({ items, ...props }, children) => {
  // Keyed by position, so that the focus stays when a function makes the items anew.
  const element = ul(
    styled(`menu`, props),
    each(items, drawItem, (item, index) => (item.href ? ~index : index)),
    children,
  );
  element.addEventListener('keydown', event => moveFocus(event, tabStops(element)));
  return element;
});
