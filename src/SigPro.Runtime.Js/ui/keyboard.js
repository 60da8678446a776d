export const FOCUSABLE = 'a[href], button, input, select, textarea, summary, [tabindex]';

/**
 * What the Tab key stops at inside an element.
 * @param {Element} element
 */
export const tabStops = element =>
  /** @type {HTMLElement[]} */ ([...element.querySelectorAll(FOCUSABLE)]).filter(
    stop => stop.tabIndex >= 0 && !stop.matches(':disabled') && stop.getClientRects().length,
  );

/**
 * Moves the focus among items on Home, End and two arrow keys, and returns the item that got it.
 * @param {KeyboardEvent} event
 * @param {HTMLElement[]} items
 * @param {string} [back]
 * @param {string} [forward]
 */
export const moveFocus = (event, items, back = 'ArrowUp', forward = 'ArrowDown') => {
  const target = /** @type {HTMLElement} */ (event.target);
  // These keys have a job of their own in a field, and with a modifier.
  if (event.altKey || event.ctrlKey || event.metaKey || target.matches('input, select, textarea')) return;
  const at = items.indexOf(target);
  const to = { Home: 0, End: -1, [back]: Math.max(at, 0) - 1, [forward]: (at + 1) % items.length }[event.key];
  const item = to === undefined ? undefined : items.at(to);
  if (item) event.preventDefault();
  item?.focus();
  return item;
};
