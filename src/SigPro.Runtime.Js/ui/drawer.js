import { div, input } from '../dom/tags.js';
import { effect, untrack } from '../reactive/graph.js';
import { onMount, whenOwnerEnds } from '../reactive/owners.js';
import { signal } from '../reactive/signal.js';
import { component, styled } from './component.js';
import { tabStops } from './keyboard.js';

const LONGEST_FADE_IN_FRAMES = 120;

/**
 * Keeps the focus in an open panel until the current owner ends, and then gives it back.
 * @param {HTMLElement} panel
 * @param {() => boolean} covers Whether the panel lies over the content. With `lg:drawer-open` on a wide screen it does not.
 * @param {() => void} close
 */
const holdFocus = (panel, covers, close) => {
  const before = /** @type {HTMLElement | null} */ (document.activeElement);
  let frames = 0;
  // The panel can take the focus only once it has begun to fade in.
  let frame = requestAnimationFrame(function enter() {
    if (!covers() || panel.contains(document.activeElement)) return;
    panel.focus({ preventScroll: true });
    if (++frames < LONGEST_FADE_IN_FRAMES && document.activeElement !== panel) frame = requestAnimationFrame(enter);
  });

  /** @param {KeyboardEvent} event */
  const onKey = event => {
    if (event.defaultPrevented || !covers() || document.querySelector(':modal')?.contains(panel) === false) return;
    if (event.key === 'Escape') close();
    if (event.key !== 'Tab') return;
    const stops = tabStops(panel);
    const active = document.activeElement;
    if (panel.contains(active) && active !== panel && active !== stops.at(event.shiftKey ? 0 : -1)) return;
    event.preventDefault();
    stops.at(event.shiftKey ? -1 : 0)?.focus();
  };
  document.addEventListener('keydown', onKey);

  whenOwnerEnds(() => {
    cancelAnimationFrame(frame);
    document.removeEventListener('keydown', onKey);
    if (panel.contains(document.activeElement) || document.activeElement === document.body) before?.focus();
  });
};

/** @type {typeof import('../types/ui.js')._drawer} */
export const _drawer = /* @__PURE__ */ component(
  ({ id, $open = signal(false), content, side, label = 'Side panel', sideClass, ...props }, children) => {
    const close = () => $open(false);
    const toggle = input({ id, type: 'checkbox', class: `drawer-toggle`, $checked: $open, 'aria-label': label });
    const panel = div(
      { tabindex: -1, class: [`min-h-full min-w-64 max-w-[85vw] bg-base-100 outline-none`, sideClass] },
      side,
    );
    // The checkbox is invisible. The keyboard and screen readers need it only when a label stands for it.
    onMount(() => toggle.labels?.length || Object.assign(toggle, { tabIndex: -1, ariaHidden: 'true' }));
    effect(() => $open() && untrack(() => holdFocus(panel, () => getComputedStyle(toggle).display !== 'none', close)));
    return div(
      styled(`drawer`, props),
      toggle,
      div({ class: `drawer-content` }, content, children),
      div({ class: `drawer-side z-40` }, div({ class: `drawer-overlay`, onclick: close }), panel),
    );
  },
);
