import { keyedList } from '../dom/each.js';
import { prefersReducedMotion } from './frame.js';

/** @type {Keyframe[]} */
export const fade = [{ opacity: 0 }, { opacity: 1 }];

/** @type {Keyframe[]} */
export const scale = [
  { opacity: 0, scale: 0.9 },
  { opacity: 1, scale: 1 },
];

/** @type {Keyframe[]} */
export const slide = [
  { opacity: 0, translate: '0 -0.75em' },
  { opacity: 1, translate: '0 0' },
];

/** @type {typeof import('../types/motion.js').animatedEach} */
export const animatedEach = (list, render, { key, enter = fade, leave, duration = 200, easing = 'ease-out' } = {}) => {
  /**
   * @param {ChildNode[]} nodes
   * @param {Keyframe[]} keyframes
   * @param {KeyframeAnimationOptions} [options]
   */
  const animate = (nodes, keyframes, options) =>
    prefersReducedMotion()
      ? []
      : nodes
          .filter(node => node instanceof Element)
          .map(node => node.animate(keyframes, { duration, easing, ...options }));

  return keyedList(list, render, key, {
    enter: nodes => animate(nodes, enter),
    leave: nodes => {
      const remove = () => nodes.forEach(node => node.remove());
      const animations = animate(nodes, leave ?? enter, { direction: leave ? 'normal' : 'reverse', fill: 'forwards' });
      if (!animations.length) return remove();
      // The row has ended, so it must not take clicks or focus while it is still seen.
      for (const node of nodes) if (node instanceof HTMLElement) node.inert = true;
      Promise.allSettled(animations.map(animation => animation.finished)).then(remove);
    },
  });
};
