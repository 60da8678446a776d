import { $ } from 'sigpro';

/**
 * @param {string} path A route, such as "/care".
 * @param {string | (string | Node)[]} children
 * @param {(current: string) => boolean} [isCurrent]
 */
export const NavLink = (path, children, isCurrent = current => current === path) =>
  a({ href: `.${path}`, 'aria-current': () => (isCurrent($.router.path()) ? 'page' : null) }, children);
