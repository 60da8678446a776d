import { button, span } from '../dom/tags.js';

/**
 * @param {string | undefined} label
 * @param {string} place Classes that position it.
 * @param {() => void} onclick
 */
export const closeButton = (label, place, onclick) =>
  button(
    {
      type: 'button',
      class: [`btn btn-circle btn-ghost btn-sm text-inherit`, place],
      'aria-label': label ?? 'Close',
      onclick,
    },
    span({ 'aria-hidden': true }, '✕'),
  );
