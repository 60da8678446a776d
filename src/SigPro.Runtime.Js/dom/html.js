import { checkTag } from '../dev/warnings.js';
import { untrack } from '../reactive/graph.js';
import { append } from './children.js';
import { bindControl } from './controls.js';
import { setProp } from './props.js';

/**
 * Takes the props, if there are any, off the front of a tag function's arguments.
 * @param {any[]} args
 * @returns {Record<string, any>}
 */
export const takeProps = args => (typeof args[0] === 'object' && !args[0]?.nodeType && !Array.isArray(args[0]) && args.shift()) || {};

/**
 * Gives an element its props and children.
 * @template {Element} E
 * @param {E} element
 * @param {any[]} args Optional props, then children.
 * @param {AddEventListenerOptions} [options] For its listeners.
 */
export const build = (element, args, options) => {
  const props = takeProps(args);
  // A control's state waits for its type, its limits and its options.
  const controls = [];
  for (const key in props) {
    const name = key.replace('$', '');
    const value = props[key];
    if (/^(value|checked|group|files)$/.test(name) && 'required' in element) {
      controls.push(key);
      if (typeof value === 'function') continue;
    }
    if (name !== 'ref') setProp(element, name, name === 'class' && props.$class ? [props.class, props.$class] : value, options);
  }
  append(element, args);
  for (const key of controls) bindControl(element, key, props, options);
  if (props.ref) untrack(() => props.ref(element));
  return element;
};

/**
 * @param {string} name
 * @param {any[]} args
 * @returns {any}
 */
export const html = (name, ...args) => {
  if (import.meta.env?.DEV) checkTag(name);
  return build(document.createElement(name), args);
};

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @returns {import('../types/elements.js').Tag<HTMLElementTagNameMap[Name]>}
 */
export const tag = name => /** @param {any[]} args */ (...args) => html(name, ...args);
