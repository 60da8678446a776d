import { button, div, ul } from '../dom/tags.js';
import { effect } from '../reactive/graph.js';
import { whenOwnerEnds } from '../reactive/owners.js';
import { signal } from '../reactive/signal.js';
import { component, styled, uniqueId } from './component.js';
import { FOCUSABLE, moveFocus, tabStops } from './keyboard.js';

const NOT_PRESSED_BY_THE_BROWSER = '[tabindex]:not(a[href], button, input, select, summary)';

/**
 * Items are often written as an `a` with no `href`, or as a bare `li`, and the keyboard reaches neither.
 * @param {HTMLElement} list
 */
const makeReachable = list => {
  for (const item of list.querySelectorAll(':scope > li:not(:empty, .menu-title, .menu-disabled)')) {
    if (!item.matches('[tabindex]') && !item.querySelector(FOCUSABLE))
      (item.firstElementChild ?? item).setAttribute('tabindex', '0');
  }
};

/** @type {typeof import('../types/ui.js')._dropdown} */
export const _dropdown = /* @__PURE__ */ component(
  ({ label, $open = signal(false), buttonClass, ...props }, children) => {
    const id = uniqueId();
    const state = { 'aria-expanded': () => !!$open(), 'aria-controls': id };
    const trigger = button(
      { type: 'button', class: [`btn`, buttonClass], ...state, onclick: () => $open(!$open()) },
      label,
    );
    const list = ul(
      { id, class: `dropdown-content menu mt-1 w-52 rounded-box border border-base-300 bg-base-100 shadow-md` },
      children,
    );
    const element = div(
      styled(() => ($open() ? `dropdown dropdown-open` : `dropdown dropdown-close`), props),
      trigger,
      list,
    );

    const close = () => {
      if (element.contains(document.activeElement)) trigger.focus();
      $open(false);
    };
    // In the capture phase, so that a dialog that the item opens gives the focus back to the trigger.
    list.addEventListener(
      'click',
      event => /** @type {Element} */ (event.target).closest('label, input, select, summary') || close(),
      true,
    );

    element.addEventListener('keydown', event => {
      const target = /** @type {HTMLElement} */ (event.target);
      if (event.key === 'ArrowDown' || event.key === 'ArrowUp') $open(true);
      if (!$open()) return;
      makeReachable(list);
      if (event.key === 'Escape') close();
      else if ((event.key === 'Enter' || event.key === ' ') && target.matches(NOT_PRESSED_BY_THE_BROWSER))
        target.click();
      else return moveFocus(event, tabStops(list));
      event.preventDefault();
    });

    /** @param {Event} event */
    const closeIfOutside = event => event.composedPath().includes(element) || $open(false);
    effect(() => {
      for (const type of $open() ? ['pointerdown', 'focusin'] : []) {
        document.addEventListener(type, closeIfOutside);
        whenOwnerEnds(() => document.removeEventListener(type, closeIfOutside));
      }
    });
    return element;
  },
);
