/** @typedef {import('../types/core.js').Route} Route */
/** @typedef {[route?: Route, params?: Record<string, string>]} Match */

/** @param {string} path */
const segmentsOf = path =>
  path
    .split('/')
    .filter(segment => segment)
    .map(segment => {
      try {
        return decodeURIComponent(segment);
      } catch {
        return segment;
      }
    });

/**
 * The best route for a path. A route's rank has a digit a segment (0 fixed, 1 named, 2 the rest), and the first in
 * dictionary order wins, so the leftmost difference decides.
 * @param {readonly Route[]} routes
 * @param {string} path
 */
export const findRoute = (routes, path) => {
  /** @type {Match} */
  let best = [];
  let bestRank = '3';
  for (const route of routes) {
    const segments = segmentsOf(path);
    /** @type {Record<string, string>} */
    const params = {};
    let rank = '';
    const matches = segmentsOf(route.path).every(part => {
      const kind = ':*'.indexOf(part[0]) + 1;
      const value = kind > 1 ? segments.splice(0).join('/') : segments.shift();
      rank += kind;
      if (!kind) return part === value;
      params[part.slice(1) || part] = /** @type {string} */ (value);
      return value != null;
    });
    if (matches && !segments.length && rank < bestRank) {
      best = [route, params];
      bestRank = rank;
    }
  }
  return best;
};
