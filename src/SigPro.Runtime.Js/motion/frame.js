import { batch } from '../reactive/graph.js';
import { whenOwnerEnds } from '../reactive/owners.js';

export const prefersReducedMotion = () => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** @type {typeof import('../types/motion.js').frame} */
export const frame = (fn, { essential = false } = {}) => {
  const start = performance.now();
  let elapsed = 0;
  let request = 0;
  const stop = () => cancelAnimationFrame(request);
  /** @param {number} now */
  const step = now => {
    // A frame's time can be a little before the call that asked for it.
    const delta = Math.max(0, now - start - elapsed);
    elapsed += delta;
    // Asked for first, so that `fn` can stop it.
    if (essential || !prefersReducedMotion()) request = requestAnimationFrame(step);
    let again = false;
    try {
      again = batch(() => fn(elapsed, delta)) !== false;
    } finally {
      if (!again) stop();
    }
  };
  request = requestAnimationFrame(step);
  whenOwnerEnds(stop);
  return stop;
};
