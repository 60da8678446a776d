import { hot } from './dev/hot.js';
import { html } from './dom/html.js';
import { mount } from './dom/mount.js';
import { signal } from './reactive/signal.js';
import { router } from './router/router.js';

/**
 * The app's own signals pass through hot reload, which keeps their state; the runtime's do not.
 * @param {any} value
 * @param {string} [key]
 */
const keptSignal = (value, key) => {
  if (!hot.keep) return signal(value, key);
  return typeof value === 'function' ? hot.keep('computed', signal, [value]) : hot.keep('signal', signal, [value, key]);
};

export const $ = /** @type {import('./types/core.js').SigPro} */ (import.meta.env?.DEV ? keptSignal : signal);

$.html = html;
$.mount = mount;
$.router = router;
$.plugin = async plugins => {
  for (const src of [plugins].flat()) {
    if (typeof src === 'function') src($);
    else {
      await new Promise((onload, reject) =>
        document.head.append(html('script', { src, onload, onerror: () => reject(Error(`${src} not found`)) })),
      );
    }
  }
  return $;
};
