import { hot } from '../dev/hot.js';
import { checkComponent } from '../dev/warnings.js';
import { html } from '../dom/html.js';
import { draw, signal } from '../reactive/signal.js';
import { go, path } from './location.js';
import { findRoute } from './match.js';

/** @typedef {import('../types/core.js').RouterOptions} RouterOptions */

/**
 * The child for a component that may have to load. A page that is no longer wanted writes a signal that nobody reads.
 * @param {unknown} component
 * @param {unknown} argument
 * @param {RouterOptions} options
 */
export const load = (component, argument, options) => {
  if (import.meta.env?.DEV) checkComponent(component, "A route's component");
  const result = draw(component, argument);
  if (!result?.then) return result;
  // The child stands in a list, since a signal takes a bare function for a computation.
  const $view = signal(/** @type {unknown[]} */ ([options.loading ?? 'Loading...']));
  /** @type {Promise<{ default: unknown }>} */ (result)
    .then(module => {
      if (import.meta.env?.DEV) checkComponent(module.default, "A page's default export");
      $view([() => draw(module.default, argument)]);
    })
    .catch(error => {
      console.error(error);
      if (import.meta.env?.DEV) hot.error?.(error);
      $view([() => draw(options.error ?? `${error}`, error)]);
    });
  return $view;
};

/**
 * @param {() => import('./match.js').Match} current
 * @param {RouterOptions} options
 * @returns {unknown}
 */
export const showPage = (current, options) => () => {
  const [route, params] = current();
  return route ? load(route.component, params, options) : html('h1', '404 - Not Found');
};

/** `layout` replaces it, so that an app without layouts carries none of their code. */
let showRoute = showPage;

/** @param {typeof showPage} show */
export const setShowRoute = show => {
  showRoute = show;
};

/**
 * @param {readonly import('../types/core.js').Route[]} routes
 * @param {RouterOptions} options
 * @returns {HTMLDivElement}
 */
export const outlet = (routes, options) => {
  if (import.meta.env?.DEV) hot.routes?.(routes);
  // Through a computed, so that a change of the query alone leaves the page as it is.
  const $path = signal(path);
  return html('div', showRoute(() => findRoute(routes, $path()), options));
};

/** @type {import('../types/core.js').Router} */
export const router = (routes, options = {}) => (options.history ?? outlet)(routes, options);
router.go = go;
router.path = path;
