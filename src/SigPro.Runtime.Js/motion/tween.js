import { createSource, read, untrack, write } from '../reactive/graph.js';
import { watch } from '../reactive/watch.js';
import { easeOut } from './easings.js';
import { frame, prefersReducedMotion } from './frame.js';

/**
 * Numbers, and arrays and plain objects of them. Anything else is at its target at once.
 * @param {any} from
 * @param {any} to
 * @param {number} progress
 * @returns {any}
 */
const mix = (from, to, progress) => {
  if (Number.isFinite(from) && Number.isFinite(to)) return from + (to - from) * progress;
  if (Array.isArray(to)) return to.map((item, index) => mix(from?.[index], item, progress));
  if (to?.constructor === Object)
    return Object.fromEntries(Object.keys(to).map(key => [key, mix(from?.[key], to[key], progress)]));
  return to;
};

/** @type {typeof import('../types/motion.js').tween} */
export const tween = (source, { duration = 300, easing = easeOut, interpolate = mix } = {}) => {
  const shown = createSource(untrack(source));
  // The frames belong to the callback's run, so a new target ends them and starts from where they got to.
  watch(source, to => {
    if (duration <= 0 || prefersReducedMotion()) return write(shown, to);
    const from = shown.value;
    frame(
      elapsed => {
        const running = elapsed < duration && !prefersReducedMotion();
        write(shown, running ? interpolate(from, to, easing(elapsed / duration)) : to);
        return running;
      },
      { essential: true },
    );
  });
  return () => read(shown);
};
