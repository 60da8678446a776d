import { watch } from './reactive/watch.js';

export { UI } from './ui/plugin.js';

/** @type {import('./types/core.js').Plugin} */
export const Router = $ => {
  globalThis._router = $.router;
};

/** @type {import('./types/core.js').Plugin} */
export const Debug = () => {
  globalThis._debug = (signal, label = 'signal') => {
    watch(signal, (next, old) => console.log(`[${label}]`, old, '->', next));
    return signal;
  };
};
