import { hot } from '../dev/hot.js';
import { checkComponent } from '../dev/warnings.js';
import { dispose, effect } from '../reactive/graph.js';
import { draw } from '../reactive/signal.js';
import { append } from './children.js';

/**
 * @param {any} target An element or a selector.
 * @returns {Element}
 */
export const findTarget = target => {
  const element = typeof target === 'string' ? document.querySelector(target) : target;
  if (!element) throw Error(`${target} not found`);
  return element;
};

/** @type {import('../types/core.js').SigPro['mount']} */
export const mount = (view, target = document.body) => {
  if (import.meta.env?.DEV) checkComponent(view, 'The first argument of $.mount');
  const element = findTarget(target);
  // Its value is the element for as long as it is mounted, so that undoing twice cannot empty a later mount.
  const scope = effect(() => {
    element.replaceChildren();
    append(element, draw(view));
    return element;
  });
  const undo = () => {
    dispose(scope);
    scope.value = scope.value?.replaceChildren();
  };
  if (import.meta.env?.DEV) hot.root?.(undo);
  return undo;
};
