import { when } from '../dom/flow.js';
import { form, p } from '../dom/tags.js';
import { batch, effect, untrack } from '../reactive/graph.js';
import { signal } from '../reactive/signal.js';
import { _alert } from './alert.js';
import { component, styled } from './component.js';
import { controlsNamed, problemOf } from './problem.js';
import { serverErrors } from './validation.js';

/**
 * Gives each message to the kit's control of its name, focuses the first of those, and returns the messages that are
 * left.
 * @param {HTMLFormElement} element
 * @param {import('../types/ui.js').ProblemDetails | null | undefined} problem
 * @param {string} fallback
 */
const showProblem = (element, problem, fallback) => {
  /** @type {Map<HTMLElement, string[]>} */
  const found = new Map();
  const left = [];
  for (const [key, value] of Object.entries(problem?.errors ?? {})) {
    const messages = [value].flat().filter(message => typeof message === 'string');
    // The message of a group of radios goes below the last.
    const control = controlsNamed(element, key).findLast(candidate => serverErrors.has(candidate));
    if (control) found.set(control, [...(found.get(control) ?? []), ...messages]);
    else left.push(...messages);
  }
  const controls = /** @type {HTMLElement[]} */ ([...element.querySelectorAll('[name]')]);
  for (const control of controls) serverErrors.get(control)?.(found.get(control)?.join(' ') ?? '');
  // After the update, since until then a busy form may have its controls disabled.
  queueMicrotask(() => controls.find(control => found.has(control))?.focus());
  return problem && !found.size && !left.length ? [problem.detail ?? problem.title ?? fallback] : left;
};

/** @type {typeof import('../types/ui.js')._form} */
export const _form = /* @__PURE__ */ component(
  (
    {
      onsubmit,
      onsuccess,
      $busy = signal(false),
      $problem = signal(null),
      failureText = 'That did not work. Please try again.',
      ...props
    },
    children,
  ) => {
    const $general = signal(/** @type {string[]} */ ([]));
    const element = form(
      styled(`flex flex-col gap-4`, { 'aria-busy': () => $busy() || null, ...props }),
      when(
        () => $general().length,
        () => _alert({ type: 'error' }, () => $general().map(message => p(message))),
      ),
      children,
    );
    effect(() => {
      const problem = $problem();
      untrack(() => $general(showProblem(element, problem, failureText)));
    });

    element.addEventListener('input', event => {
      const { name } = /** @type {HTMLInputElement} */ (event.target);
      for (const control of element.querySelectorAll('[name]'))
        if (control.getAttribute('name') === name) serverErrors.get(control)?.('');
    });
    element.addEventListener('reset', () => $problem(null));

    /** @param {SubmitEvent} event */
    const submit = async event => {
      event.preventDefault();
      if ($busy()) return;
      const data = new FormData(element, event.submitter);
      batch(() => [$busy(true), $problem(null)]);
      let result;
      try {
        result = await onsubmit(event, data);
        $problem(await problemOf(result));
      } catch (error) {
        $problem({});
        reportError(error);
      }
      $busy(false);
      if (!$problem()) onsuccess?.(result);
    };
    if (onsubmit) element.addEventListener('submit', submit);
    return element;
  },
);
