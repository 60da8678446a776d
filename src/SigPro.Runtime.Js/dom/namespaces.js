import { build, html } from './html.js';

export const SVG = 'http://www.w3.org/2000/svg';
export const MATHML = 'http://www.w3.org/1998/Math/MathML';

/**
 * An object with a tag function for any name. Called itself, it makes the element `rootName`.
 * @param {(name: string, args: unknown[]) => Element} create
 * @param {string} rootName
 * @returns {any}
 */
const tagFunctions = (create, rootName) =>
  new Proxy(/** @param {unknown[]} args */ (...args) => create(rootName, args), {
    // Without `then`, so that it is not taken for a promise.
    get: (_, name) =>
      typeof name === 'string' && name !== 'then'
        ? /** @param {unknown[]} args */ (...args) => create(name, args)
        : undefined,
  });

/** @type {typeof import('../types/core.js').tags} */
export const tags = /* @__PURE__ */ tagFunctions(
  (name, args) => html(name.replace(/\B[A-Z]/g, '-$&'), ...args),
  'html',
);

/** @type {typeof import('../types/core.js').svg} */
export const svg = /* @__PURE__ */ tagFunctions(
  (name, args) => build(document.createElementNS(SVG, name), args),
  'svg',
);

/** @type {typeof import('../types/core.js').mathml} */
export const mathml = /* @__PURE__ */ tagFunctions(
  (name, args) => build(document.createElementNS(MATHML, name), args),
  'math',
);
