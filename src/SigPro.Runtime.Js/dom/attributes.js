import { warnOfScriptUrl } from '../dev/warnings.js';
import { unwrap } from '../reactive/signal.js';

/**
 * @param {any} value A string, a list or a map of conditions, with functions at any depth.
 * @returns {string}
 */
export const classNames = value => {
  value = unwrap(value);
  if (Array.isArray(value))
    return value
      .map(classNames)
      .filter(name => name)
      .join(' ');
  return value?.constructor === Object ? classNames(Object.keys(value).filter(name => unwrap(value[name]))) : value;
};

/**
 * @param {any} element
 * @param {string} name
 * @param {any} value
 */
export const setAttribute = (element, name, value) => {
  if (value === !!value && !/^aria-/.test(name)) value = value ? '' : null;
  // Browsers skip spaces and control characters in a URL's scheme.
  if (/href|src|action/i.test(name) && /^javascript:/i.test(`${value}`.replace(/[^!-~]/g, ''))) {
    if (import.meta.env?.DEV) warnOfScriptUrl(name);
    value = null;
  }
  // Setting the same `src` again would reload a frame or a video.
  if (value === element.getAttribute(name)) return;
  if (value == null) {
    element.removeAttribute(name);
  } else if (name === 'style') {
    // Through the object model, which a strict Content-Security-Policy allows. An object is not CSS, and so clears it.
    element.style = value;
    // The assignment takes names in camel case, and setProperty the custom ones.
    if (value?.constructor === Object)
      for (const key in value) element.style.setProperty(key, (element.style[key] = unwrap(value[key])) ?? '');
  } else {
    element.setAttribute(name, value);
  }
};
