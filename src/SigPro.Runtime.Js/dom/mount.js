import { hot } from '../dev/hot.js';
import { checkComponent } from '../dev/warnings.js';
import { dispose, effect, untrack } from '../reactive/graph.js';
import { unwrap } from '../reactive/signal.js';
import { fragment } from './children.js';

/**
 * @param {any} target An element or a selector.
 * @returns {Element}
 */
export const findTarget = target => {
  const element = typeof target === 'string' ? document.querySelector(target) : target;
  if (!element) throw Error(`Element not found: ${target}`);
  return element;
};

/** @type {import('../types/core.js').SigPro['mount']} */
export const mount = (view, target = document.body) => {
  if (import.meta.env?.DEV) checkComponent(view, 'The first argument of $.mount');
  const element = findTarget(target);
  const scope = effect(() => element.replaceChildren(fragment(untrack(() => unwrap(view)))));
  const undo = () => {
    if (scope.callback) element.replaceChildren();
    dispose(scope);
  };
  if (import.meta.env?.DEV) hot.root?.(undo);
  return undo;
};
