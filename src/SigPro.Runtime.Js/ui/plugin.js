import * as components from './components.js';

/** @type {import('../types/core.js').Plugin} */
export const UI = () => {
  Object.assign(globalThis, components);
};
