import type { Child, Key, List, Reader, RenderItem } from './core.js';

/** From the share of time gone, 0 to 1, to the share of the way. */
export type Easing = (progress: number) => number;

export const linear: Easing;
export const easeIn: Easing;
export const easeOut: Easing;
export const easeInOut: Easing;
export const backOut: Easing;

export interface TweenOptions<T> {
  /** In milliseconds; 300 by default. */
  duration?: number;
  easing?: Easing;
  /** By default numbers, and arrays and plain objects of them. */
  interpolate?: (from: T, to: T, progress: number) => T;
}

/** Follows `source` smoothly, or at once under reduced motion. */
export function tween<T>(source: () => T, options?: TweenOptions<T>): Reader<T>;

/**
 * Calls `fn` on each frame, until it returns `false`, the owner ends or the returned function is called.
 * Under reduced motion there is one frame only, unless the motion is `essential`.
 */
export function frame(fn: (elapsed: number, delta: number) => unknown, options?: { essential?: boolean }): () => void;

export const fade: Keyframe[];
export const scale: Keyframe[];
export const slide: Keyframe[];

export interface ListOptions<T> {
  key?: Key<T>;
  /** `fade` by default. */
  enter?: Keyframe[];
  /** `enter` backwards by default. */
  leave?: Keyframe[];
  /** In milliseconds; 200 by default. */
  duration?: number;
  /** A CSS easing. */
  easing?: string;
}

/** `each`, with rows that enter and leave. */
export function animatedEach<T>(list: List<T>, render: RenderItem<T>, options?: ListOptions<T>): () => Child;
