import { div, span } from '../dom/tags.js';
import { unwrap } from '../reactive/signal.js';
import { closeButton } from './close-button.js';
import { component, styled } from './component.js';

/** @type {Record<string, string>} */
const LOOKS = { info: `alert-info`, success: `alert-success`, warning: `alert-warning`, error: `alert-error` };

/** @type {typeof import('../types/ui.js')._alert} */
export const _alert = /* @__PURE__ */ component(({ type, icon, ondismiss, closeLabel, ...props }, children) =>
  div(
    styled([`alert flex`, () => LOOKS[unwrap(type)]], { role: 'alert', ...props }),
    icon && span({ 'aria-hidden': true }, icon),
    div({ class: `min-w-0 grow` }, children),
    ondismiss && closeButton(closeLabel, `-my-2 -me-2`, ondismiss),
  ),
);
