import { signal } from '../reactive/signal.js';

// A page has one URL, so which part of it holds the route is a setting of the page, which browserHistory changes.

/** The route's path and query. */
export let readUrl = () => location.hash.slice(1);

/** @param {string} url */
export let pushUrl = url => {
  location.hash = url;
};

/**
 * The address for a route's URL. It is absolute, since a `<base>` would take a bare `#` to another document.
 * @param {string} url
 */
export let hrefOf = url => new URL(`#${url}`, location.href).href;

/**
 * @param {[typeof readUrl, typeof pushUrl, typeof hrefOf]} mode
 * @returns {typeof mode} The mode until now.
 */
export const setMode = mode => {
  /** @type {typeof mode} */
  const previous = [readUrl, pushUrl, hrefOf];
  [readUrl, pushUrl, hrefOf] = mode;
  return previous;
};

const $url = /* @__PURE__ */ signal('');

export const sync = () => $url(readUrl());

/** Listens from the first use on, so that loading the module touches nothing. Adding a listener twice adds it once. */
export const url = () => {
  addEventListener('hashchange', sync);
  sync();
  return $url();
};

export const path = () => url().split('?')[0] || '/';

/** @param {string} to */
export const go = to => {
  pushUrl(to.replace(/^\/*/, '/'));
  sync();
};
