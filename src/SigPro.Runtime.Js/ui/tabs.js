import { each } from '../dom/each.js';
import { button, div } from '../dom/tags.js';
import { signal, unwrap } from '../reactive/signal.js';
import { component, styled } from './component.js';
import { moveFocus } from './keyboard.js';

/** @type {typeof import('../types/ui.js')._tabs} */
export const _tabs = /* @__PURE__ */ component(({ items, ...props }) => {
  const $clicked = signal(0);
  const $items = signal(() => /** @type {import('../types/ui.js').TabItem[]} */ ([...(unwrap(items) || [])]));
  // Tabs that do not say which is active look after it themselves.
  const $selected = signal(() =>
    $items().some(item => 'active' in item) ? $items().findIndex(item => unwrap(item.active)) : $clicked(),
  );

  const element = div(
    styled(`tabs`, { role: 'tablist', ...props }),
    each(
      $items,
      (_, $index, $item) =>
        button(
          {
            type: 'button',
            role: 'tab',
            // daisyUI's own colour for the other tabs has too little contrast.
            class: () => ($selected() === $index() ? `tab tab-active` : `tab text-base-content/75`),
            'aria-selected': () => $selected() === $index(),
            'aria-controls': () => $item().controls,
            tabindex: () => (Math.max($selected(), 0) === $index() ? 0 : -1),
            disabled: () => unwrap($item().disabled),
            onclick: event => {
              $clicked($index());
              $item().onclick?.(event);
            },
          },
          () => $item().label,
        ),
      (_, index) => index,
    ),
  );

  element.addEventListener('keydown', event => {
    const keys =
      getComputedStyle(element).direction === 'rtl' ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
    moveFocus(
      event,
      [...element.querySelectorAll('button')].filter(tab => !tab.disabled),
      ...keys,
    )?.click();
  });
  return element;
});
