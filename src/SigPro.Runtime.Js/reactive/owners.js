import { hot } from '../dev/hot.js';
import { warnOfMissingOwner } from '../dev/warnings.js';
import { batch, createComputation, dispose, owner, report, within } from './graph.js';

/**
 * Like `onCleanup`, for the runtime's own clean-ups: without an owner there is simply nothing to do.
 * @param {() => void} fn
 */
export const whenOwnerEnds = fn => {
  const node = owner;
  if (!node) return;
  node.children.push(() => {
    try {
      within(null, null, fn);
    } catch (error) {
      report(error, node);
    }
  });
};

/** @type {typeof import('../types/core.js').onCleanup} */
export const onCleanup = fn => {
  if (import.meta.env?.DEV && !owner) warnOfMissingOwner('onCleanup');
  if (import.meta.env?.DEV) hot.cleanup?.();
  whenOwnerEnds(fn);
};

/**
 * A component cannot know who will insert its nodes, only that it happens in the running task. Hence the microtask.
 * @type {typeof import('../types/core.js').onMount}
 */
export const onMount = fn => {
  const node = owner;
  let wanted = true;
  whenOwnerEnds(() => {
    wanted = false;
  });
  queueMicrotask(
    () =>
      wanted &&
      batch(() => {
        try {
          within(node, null, () => {
            const cleanup = fn();
            if (import.meta.env?.DEV && typeof cleanup === 'function') hot.cleanup?.();
            if (typeof cleanup === 'function') whenOwnerEnds(/** @type {() => void} */ (cleanup));
          });
        } catch (error) {
          report(error, node);
        }
      }),
  );
};

/**
 * Runs `fn` untracked under `node`, and leaves nothing of it behind when it throws.
 * @template T
 * @param {import('./graph.js').Computation} node
 * @param {() => T} fn
 */
export const runOwned = (node, fn) => {
  try {
    return within(node, null, fn);
  } catch (error) {
    dispose(node);
    throw error;
  }
};

/** @type {typeof import('../types/core.js').root} */
export const root = (/** @type {(dispose: () => void) => any} */ fn) => {
  const node = createComputation(null);
  const end = () => dispose(node);
  if (import.meta.env?.DEV) hot.root?.(end);
  const result = runOwned(node, () => fn(end));
  // Only `dispose` gives a plain owner a callback: `fn` ended its own root, and may have created more since.
  if (node.fn_) end();
  return result === undefined ? end : result;
};
