import { hot } from '../dev/hot.js';
import { checkComponent, isModule } from '../dev/warnings.js';
import { html } from '../dom/html.js';
import { draw, signal } from '../reactive/signal.js';
import { go, path } from './location.js';
import { findRoute } from './match.js';

/** @typedef {import('../types/core.js').Route} Route */
/** @typedef {import('../types/core.js').RouterOptions} RouterOptions */

/**
 * The child for what a component gave, which may be the promise of a module. A page that is no longer wanted writes a
 * signal that nobody reads.
 * @param {any} result
 * @param {unknown} argument For the module's default export.
 * @param {RouterOptions} options
 * @returns {unknown}
 */
export const load = (result, argument, options) => {
  if (!result?.then) return result;
  // The child stands in a list, since a signal takes a bare function for a computation.
  const $view = signal(/** @type {unknown[]} */ ([options.loading ?? 'Loading...']));
  /** @type {Promise<{ default: unknown }>} */ (result)
    .then(module => {
      if (import.meta.env?.DEV && isModule(module)) checkComponent(module.default, "A page's default export");
      // An async page gives a promise again, and that of its nodes.
      $view([() => load(draw(module?.default ?? module, argument), argument, options)]);
    })
    .catch(error => {
      console.error(error);
      if (import.meta.env?.DEV) hot.error?.(error);
      $view([() => draw(options.error ?? `${error}`, error)]);
    });
  return $view;
};

/**
 * @param {import('./match.js').Match} match
 * @param {RouterOptions} options
 */
export const showPage = (match, options) => {
  const [route, params] = match;
  if (import.meta.env?.DEV && route) checkComponent(route.component, "A route's component");
  return load(draw(route ? route.component : html('h1', '404 - Not Found'), params), params, options);
};

// `layout` and `browserHistory` each replace one of the next two, so that an app without them carries none of their
// code.

/** @type {(routes: readonly Route[], $path: () => string, options: RouterOptions) => unknown} */
let showRoutes = (routes, $path, options) => () => showPage(findRoute(routes, $path()), options);

/** @type {import('../types/core.js').History} */
let createOutlet = (routes, options) => outlet(routes, options);

/** @param {typeof showRoutes} replacement */
export const replaceShowRoutes = replacement => {
  showRoutes = replacement;
};

export const honourHistoryOption = () => {
  createOutlet = (routes, options) => (options.history ?? outlet)(routes, options);
};

/** @type {import('../types/core.js').History} */
export const outlet = (routes, options) => {
  if (import.meta.env?.DEV) hot.routes?.(routes);
  // Through a computed, so that a change of the query alone leaves the page as it is.
  const $path = signal(path);
  return html('div', showRoutes(routes, $path, options));
};

/** @type {import('../types/core.js').Router} */
export const router = (routes, options = {}) => createOutlet(routes, options);
router.go = go;
router.path = path;
