import { html } from '../dom/html.js';
import { when } from '../dom/flow.js';
import { signal, unwrap } from '../reactive/signal.js';
import { uniqueId } from './component.js';

/**
 * For each control of the kit, the signal through which its form gives it the server's message.
 * @type {WeakMap<Element, (message: string) => void>}
 */
export const serverErrors = /* @__PURE__ */ new WeakMap();

/**
 * Draws a control and its error message, which comes from `$error` or from the form.
 * @param {(props: import('./component.js').Props) => HTMLElement} draw
 * @param {import('./component.js').Props} props
 * @param {string} errorClass
 */
export const validated = (draw, { $error, error = $error, ...props }, errorClass) => {
  const $fromServer = signal('');
  const problem = () => unwrap(error) || $fromServer();
  const id = uniqueId();
  const control = draw({
    'aria-invalid': () => (problem() ? true : null),
    ...props,
    class: [props.class, { [errorClass]: problem }],
    'aria-describedby': () => [problem() && id, unwrap(props['aria-describedby'])].filter(Boolean).join(' ') || null,
  });
  serverErrors.set(control, $fromServer);
  // The themes' error colour alone is too pale for text.
  const look = `text-sm text-[color-mix(in_oklab,var(--color-error)_55%,var(--color-base-content))]`;
  return { control, message: when(problem, () => html('p', { id, role: 'alert', class: look }, problem)) };
};
