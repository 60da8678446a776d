import { hot } from '../dev/hot.js';
import { effect } from '../reactive/graph.js';
import { unwrap } from '../reactive/signal.js';

/**
 * Keeps the state of an input, select or textarea in step with a prop; both ways when the prop's key starts with `$`.
 * @param {any} element
 * @param {string} name `value`, `checked`, `group` or `files`.
 * @param {string} key The name as it was written.
 * @param {Record<string, any>} props
 */
export const bindControl = (element, name, key, props) => {
  if (import.meta.env?.DEV && typeof props[key] === 'function') hot.bound?.(element);

  const current = () => {
    if (name === 'group') return unwrap(props.value);
    if (name === 'files') return [...element.files];
    if (/multiple/.test(element.type)) return [...element.selectedOptions].map(option => option.value);
    if (/number|range/.test(element.type)) return element.value ? +element.value : null;
    return element[name];
  };

  const update = () => {
    const value = unwrap(props[key]);
    if (name === 'group') {
      element.checked = value === current();
    } else if (name === 'files') {
      if (!value?.length) element.value = '';
    } else if (/multiple/.test(element.type)) {
      for (const option of element) option.selected = value?.includes(option.value);
    } else if (value !== current()) {
      // What the user has just typed is not written back, since that would move the caret and end a composition.
      element[name] = value ?? '';
    }
  };

  // A select's options often arrive after its value. Whatever draws them calls this.
  element.$value = update;
  effect(update);
  // In the capture phase, so that the element's own handlers see the signal's new value.
  if (name !== key)
    for (const type of ['input', 'change']) element.addEventListener(type, () => unwrap(props[key], current()), true);
};
