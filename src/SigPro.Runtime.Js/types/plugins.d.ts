import type { Plugin, SigPro } from './core.js';

export { UI } from './ui.js';

/** Adds `_router`. */
export const Router: Plugin;

/** Adds `_debug`. */
export const Debug: Plugin;

declare global {
  /** After `$.plugin(Router)`: the older name of `$.router`. */
  var _router: SigPro['router'];
  /** After `$.plugin(Debug)`: logs each change, and returns the signal. */
  var _debug: <S extends () => unknown>(signal: S, label?: string) => S;
}
