import { checkHandler, warnOfScriptUrl } from '../dev/warnings.js';
import { batch, effect, untrack } from '../reactive/graph.js';
import { unwrap } from '../reactive/signal.js';

/**
 * @param {any} value A string, a list or a map of conditions, with functions at any depth.
 * @returns {string}
 */
const classNames = value => {
  value = unwrap(value);
  if (!value || typeof value !== 'object') return value;
  return (Array.isArray(value) ? value.map(classNames) : Object.keys(value).filter(name => unwrap(value[name]))).filter(name => name).join(' ');
};

/**
 * @param {any} element
 * @param {string} name
 * @param {any} value
 */
const setAttribute = (element, name, value) => {
  if (name === 'style') {
    // A strict Content-Security-Policy refuses the attribute, but allows the object model.
    element.style = typeof value === 'string' ? value : '';
    if (typeof value === 'object') {
      for (const key in value) element.style.setProperty(key[1] === '-' ? key : key.replace(/[A-Z]/g, '-$&'), unwrap(value[key]) ?? '');
    }
    return;
  }
  if (typeof value === 'boolean' && !/^aria-/.test(name)) value = value ? '' : null;
  // Browsers skip spaces and control characters in a URL's scheme.
  if (/(href|src|action)$/i.test(name) && /^javascript:/i.test(`${value}`.replace(/[^!-~]/g, ''))) {
    if (import.meta.env?.DEV) warnOfScriptUrl(name);
    value = null;
  }
  if (value == null) element.removeAttribute(name);
  // Setting the same `src` again would reload a frame or a video.
  else if (value !== element.getAttribute(name)) element.setAttribute(name, value);
};

/**
 * Handlers are batched, and do not subscribe an effect that happens to dispatch the event.
 * @param {Element} element
 * @param {Function} handler
 * @returns {EventListener}
 */
export const createListener = (element, handler) => event => batch(() => untrack(() => handler.call(element, event)));

/**
 * Applies a listener or an attribute.
 * @param {Element} element
 * @param {string} name Without `$`.
 * @param {any} value
 * @param {AddEventListenerOptions} [options]
 */
export const setProp = (element, name, value, options) => {
  if (/^on/i.test(name)) {
    if (import.meta.env?.DEV) checkHandler(name, value);
    if (typeof value === 'function') element.addEventListener(name.slice(2).toLowerCase(), createListener(element, value), options);
  } else if (Object(value) === value) {
    effect(() => setAttribute(element, name, name === 'class' ? classNames(value) : unwrap(value)));
  } else {
    setAttribute(element, name, value);
  }
};
