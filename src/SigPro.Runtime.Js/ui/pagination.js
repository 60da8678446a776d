import { each } from '../dom/each.js';
import { button, nav, span } from '../dom/tags.js';
import { signal, unwrap } from '../reactive/signal.js';
import { component, styled } from './component.js';

const SLOTS = 7;

/**
 * The first page, the last, and those around the current one. A negative number stands for a gap.
 * @param {number} page
 * @param {number} count
 */
const visiblePages = (page, count) => {
  if (count <= SLOTS) return Array.from({ length: count }, (_, index) => index + 1);
  const middle = Math.min(Math.max(page, 4), count - 3);
  return [1, middle > 4 ? -1 : 2, middle - 1, middle, middle + 1, middle < count - 3 ? -2 : count - 1, count];
};

/** @type {typeof import('../types/ui.js')._pagination} */
export const _pagination = /* @__PURE__ */ component(
  ({
    $page = signal(1),
    pages,
    label = 'Pages',
    previousLabel = 'Previous page',
    nextLabel = 'Next page',
    ...props
  }) => {
    const look = `btn join-item max-sm:btn-sm`;
    const count = () => Math.max(1, Math.ceil(unwrap(pages)) || 1);
    const current = () => Math.min(Math.max($page(), 1), count());

    /** @type {(step: number, name: string, sign: string) => HTMLElement} */
    const drawStep = (step, name, sign) => {
      const isAtEnd = () => current() === (step < 0 ? 1 : count());
      // A button that is really disabled would drop the focus at the last step.
      const state = { class: [look, { [`btn-disabled`]: isAtEnd }], 'aria-disabled': isAtEnd };
      return button(
        { ...state, type: 'button', 'aria-label': name, onclick: () => isAtEnd() || $page(current() + step) },
        sign,
      );
    };

    /** @param {number} page */
    const drawPage = page => {
      if (page < 0) return span({ class: [look, `pointer-events-none`], 'aria-hidden': true }, '…');
      const isCurrent = () => page === current();
      const state = {
        class: [look, { [`btn-primary`]: isCurrent }],
        'aria-current': () => (isCurrent() ? 'page' : null),
      };
      return button({ type: 'button', ...state, onclick: () => $page(page) }, page);
    };

    return nav(
      styled(`join`, { 'aria-label': label, ...props }),
      drawStep(-1, previousLabel, '‹'),
      each(() => visiblePages(current(), count()), drawPage),
      drawStep(1, nextLabel, '›'),
    );
  },
);
