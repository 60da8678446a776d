import { adopt, createComputation, dispose } from '../reactive/graph.js';
import { runOwned } from '../reactive/owners.js';
import { draw, signal } from '../reactive/signal.js';
import { watch } from '../reactive/watch.js';
import { findRoute } from './match.js';
import { load, replaceShowRoutes, showPage } from './router.js';

/** @typedef {import('./match.js').Match} Match */

/**
 * Starts a lazy component's download. One that is not lazy is drawn again later, under its layout.
 * @param {unknown} component
 * @param {unknown} argument
 * @returns {unknown} The component to show in its place.
 */
const prefetch = (component, argument) => {
  const scope = adopt(createComputation(null));
  try {
    const result = runOwned(scope, () => draw(component, argument));
    if (result?.then) {
      // `load` shows a failure, if it ever gets that far.
      result.then(null, () => {});
      return result;
    }
  } catch {
    // The same call throws again under its layout.
  }
  dispose(scope);
  return component;
};

/**
 * Draws the route's layouts one inside the other, and the page in the last. Each level follows only its own layout.
 * @type {Parameters<typeof replaceShowRoutes>[0]}
 */
const showInLayouts = (routes, $path, options) => {
  const $match = signal(() => findRoute(routes, $path()));
  const params = () => $match()[1] ?? {};
  /** The page that was asked for while its layouts were loading. @type {{ match: Match, page: Match } | undefined} */
  let early;

  /** @param {number} depth @returns {() => unknown} */
  const level = depth => () => {
    const $layout = signal(() => $match()[0]?.layouts?.[depth]);
    const $attempt = signal(0);
    return () => {
      const layout = $layout();
      if (!layout) return showPage(early?.match === $match() ? early.page : $match(), options);
      const props = { children: level(depth + 1), params };
      if (layout.module) return draw(layout.module.default, props);
      // Until it has loaded, each visit asks anew, so that a failure is tried again.
      $attempt();
      watch($match, () => layout.module || $attempt(count => count + 1));
      // The layouts below and the page load beside this one, not after it.
      const match = draw($match);
      const [route, values] = match;
      for (const inner of route.layouts) inner.load();
      if (early?.match !== match)
        early = { match, page: [{ ...route, component: prefetch(route.component, values) }, values] };
      return load(layout.load(), props, options);
    };
  };
  return level(0);
};

/** @type {typeof import('../types/core.js').layout} */
export const layout = importLayout => {
  replaceShowRoutes(showInLayouts);
  /** @type {Promise<any> | undefined} */
  let pending;
  /** @type {import('../types/core.js').Layout} */
  const entry = {
    load: () => {
      if (pending) return pending;
      pending = Promise.resolve(importLayout());
      pending.then(
        module => {
          entry.module = module;
        },
        () => {
          pending = undefined;
        },
      );
      return pending;
    },
  };
  return entry;
};
