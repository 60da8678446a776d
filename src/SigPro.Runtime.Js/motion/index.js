export * from './easings.js';
export { frame } from './frame.js';
export { animatedEach, fade, scale, slide } from './list.js';
export { tween } from './tween.js';
