/** @typedef {import('../types/motion.js').Easing} Easing */

/** @type {Easing} */
export const linear = progress => progress;

/** @type {Easing} */
export const easeIn = progress => progress ** 3;

/** @type {Easing} */
export const easeOut = progress => 1 - easeIn(1 - progress);

/** @type {Easing} */
export const easeInOut = progress => (progress < 0.5 ? easeIn(progress * 2) / 2 : 1 - easeIn(2 - progress * 2) / 2);

/** Goes about a tenth too far, and comes back. @type {Easing} */
export const backOut = progress => 1 + (progress - 1) ** 2 * (2.7 * progress - 1);
