import { hot } from '../dev/hot.js';
import { effect } from '../reactive/graph.js';
import { unwrap } from '../reactive/signal.js';

/**
 * Keeps the state of an input, select or textarea in step with a prop; both ways when the prop's name starts with `$`.
 * @param {any} element
 * @param {string} key `value`, `$value`, `checked`, `$checked`, `$group` or `$files`.
 * @param {Record<string, any>} props
 * @param {AddEventListenerOptions} [options]
 */
export const bindControl = (element, key, props, options) => {
  const name = key.replace('$', '');
  const source = props[key];
  if (import.meta.env?.DEV && typeof source === 'function') hot.bound?.(element);

  const current = () => {
    if (name === 'group') return unwrap(props.value);
    if (name === 'files') return [...element.files];
    if (name === 'checked') return element.checked;
    if (element.type === 'select-multiple') return [...element.selectedOptions].map(option => option.value);
    if (/number|range/.test(element.type)) return element.value ? +element.value : null;
    return element.value;
  };

  const update = () => {
    const value = unwrap(source);
    if (name === 'group') element.checked = value === current();
    else if (name === 'files') value?.length || (element.value = '');
    else if (element.type === 'select-multiple') for (const option of element) option.selected = value?.map(String).includes(option.value);
    // What the user has just typed is not written back, since that would move the caret and end a composition.
    else if (value !== current()) element[name] = value ?? '';
  };

  effect(update);
  // Options often arrive after the value.
  if (element.options) new MutationObserver(update).observe(element, { childList: true, subtree: true });
  if (name !== key && typeof source === 'function') {
    // In the capture phase, so that the element's own handlers see the signal's new value.
    for (const type of ['input', 'change']) element.addEventListener(type, () => source(current()), { capture: true, signal: options?.signal });
  }
};
