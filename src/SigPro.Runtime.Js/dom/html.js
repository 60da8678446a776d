import { hot } from '../dev/hot.js';
import { checkHandler, checkTag } from '../dev/warnings.js';
import { batch, effect } from '../reactive/graph.js';
import { draw, unwrap } from '../reactive/signal.js';
import { classNames, setAttribute } from './attributes.js';
import { append } from './children.js';
import { bindControl } from './controls.js';

/**
 * Gives an element its props and children.
 * @template {Element} E
 * @param {E} element
 * @param {any[]} args Optional props, then children.
 */
export const build = (element, args) => {
  const props = args[0]?.constructor === Object ? args.shift() : {};
  // A control's state waits for its type, its limits and its options.
  const last = [];
  for (const key in props) {
    const name = key.replace('$', '');
    const value = import.meta.env?.DEV && hot.handler && /^on/i.test(name) ? hot.handler(props[key]) : props[key];
    const update = () =>
      setAttribute(element, name, name === 'class' ? classNames([props.class, props.$class]) : unwrap(value));
    if (/^(value|checked|group|files)$/.test(name) && 'required' in element) {
      last.push(() => bindControl(element, name, key, props));
      if (typeof value === 'function') continue;
    }
    if (/^on/i.test(name)) {
      if (import.meta.env?.DEV) checkHandler(name, value);
      // Batched, and without subscribing an effect that happens to dispatch the event.
      element.addEventListener(name.slice(2).toLowerCase(), event => batch(() => draw(value?.bind?.(element), event)));
    } else if (name !== 'ref') {
      // A plain string, which most are, needs no effect, unless `$class` adds to it.
      if (typeof value !== 'string' || props.$class) effect(update);
      else update();
    }
  }
  append(element, args);
  for (const step of last) step();
  draw(props.ref, element);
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
export const tag =
  name =>
  /** @param {any[]} args */ (...args) =>
    html(name, ...args);
