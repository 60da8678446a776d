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
  const element = /** @type {Element & { $owner?: import('../reactive/graph.js').Computation }} */ (findTarget(target));
  // An element has one mount at a time: a new one ends the last, whose undoing then leaves the element alone.
  if (element.$owner) dispose(element.$owner);
  element.replaceChildren();
  const scope = effect(() => append(element, draw(view)));
  element.$owner = scope;
  const undo = () => {
    dispose(scope);
    if (element.$owner === scope) element.replaceChildren();
  };
  if (import.meta.env?.DEV) hot.root?.(undo);
  return undo;
};
