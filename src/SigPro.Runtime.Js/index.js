import { warnOfForeignDollar } from './dev/warnings.js';
import { tag } from './dom/html.js';
import { $ } from './sigpro.js';

export * from './core.js';

const names =
  'a article aside audio br button canvas code details dialog div em fieldset footer form h1 h2 h3 h4 h5 h6 header hr img input ' +
  'label legend li main nav ol option p pre section select small span strong summary table tbody td textarea th thead tr ul video';

for (const name of names.split(' '))
  /** @type {any} */ (globalThis)[name] = tag(/** @type {keyof HTMLElementTagNameMap} */ (name));
globalThis.$ ??= $;
if (import.meta.env?.DEV && globalThis.$ !== $) warnOfForeignDollar(globalThis.$);
