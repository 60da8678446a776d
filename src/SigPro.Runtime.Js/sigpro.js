import { hot } from './dev/hot.js';
import { html } from './dom/html.js';
import { mount } from './dom/mount.js';
import { computed, signal } from './reactive/signal.js';
import { router } from './router/router.js';

/** @type {import('./types/core.js').SigPro} */
export const $ = (/** @type {any=} */ value, /** @type {string=} */ key) => {
  if (import.meta.env?.DEV && hot.keep) {
    return typeof value === 'function' ? hot.keep('computed', computed, [value]) : hot.keep('signal', signal, [value, key]);
  }
  return typeof value === 'function' ? computed(value) : signal(value, key);
};

$.html = html;
$.mount = mount;
$.router = router;
$.plugin = async plugins => {
  for (const plugin of [plugins].flat()) {
    if (typeof plugin === 'function') plugin($);
    else await new Promise((onload, reject) => document.head.append(html('script', { src: plugin, onload, onerror: () => reject(Error(`Failed to load ${plugin}`)) })));
  }
  return $;
};
