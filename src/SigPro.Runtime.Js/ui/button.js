import { when } from '../dom/flow.js';
import { button, span } from '../dom/tags.js';
import { unwrap } from '../reactive/signal.js';
import { component, styled } from './component.js';

/** @type {typeof import('../types/ui.js')._button} */
export const _button = /* @__PURE__ */ component(
  ({ $loading, loading = $loading, $disabled, disabled = $disabled, icon, badge, badgeClass, ...props }, children) =>
    button(
      styled(`btn`, {
        disabled: () => !!(unwrap(loading) || unwrap(disabled)),
        'aria-busy': () => (unwrap(loading) ? true : null),
        ...props,
      }),
      when(
        loading,
        () => span({ class: `loading loading-spinner loading-sm`, 'aria-hidden': true }),
        icon && (() => span({ class: `inline-flex`, 'aria-hidden': children.length ? true : null }, icon)),
      ),
      children,
      badge != null &&
        when(
          () => unwrap(badge) || unwrap(badge) === 0,
          () => span({ class: [`badge badge-sm`, badgeClass] }, badge),
        ),
    ),
);
