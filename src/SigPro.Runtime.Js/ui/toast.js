import { div } from '../dom/tags.js';
import { root } from '../reactive/owners.js';
import { _alert } from './alert.js';
import { component } from './component.js';

/** @type {HTMLDivElement | undefined} */
let stack;

/** @param {HTMLElement} toast */
const show = toast => {
  stack ??= div({ popover: 'manual', class: `toast overflow-visible bg-transparent text-inherit` });
  stack.append(toast);
  // A popover that is shown anew lies above an open dialog.
  document.body.append(stack);
  stack.showPopover();
};

/** @type {typeof import('../types/ui.js')._toast} */
export const _toast = /* @__PURE__ */ component(({ duration = 5000, ...props }, children) =>
  root(dispose => {
    let timer = 0;
    const dismiss = () => {
      clearTimeout(timer);
      dispose();
      toast.remove();
      if (!stack?.firstChild) stack?.remove();
    };
    // It stays for as long as someone is pointing at it or has the focus in it.
    const expire = () => {
      if (toast.matches(':hover, :focus-within')) timer = setTimeout(expire, duration);
      else dismiss();
    };
    const toast = _alert({ ...props, class: [`max-w-sm shadow-lg`, props.class], ondismiss: dismiss }, children);
    show(toast);
    if (duration > 0 && duration < Infinity) timer = setTimeout(expire, duration);
    return Object.assign(toast, { dismiss });
  }),
);
