import { hot } from '../dev/hot.js';
import { batch, createSource, effect, read, write } from './graph.js';
import { whenOwnerEnds } from './owners.js';

/**
 * @template T
 * @param {(run: { signal: AbortSignal }) => T | PromiseLike<T>} fetcher
 * @param {{ value: T }} [kept] From hot reload: the data to show, as if loaded, during the first run.
 * @returns {import('../types/core.js').Resource<T>}
 */
const createResource = (fetcher, kept) => {
  const data = createSource(undefined);
  const failure = createSource(undefined);
  const reloads = createSource(0);
  /** The run that answered last. */
  const answered = createSource(null);

  const latest = effect(() => {
    read(reloads);
    const run = new AbortController();
    /** @param {unknown} value @param {unknown} [error] */
    const answer = (value, error) =>
      run.signal.aborted ||
      batch(() => {
        write(data, value);
        write(failure, error);
        write(answered, run);
      });
    whenOwnerEnds(() => run.abort());
    new Promise(resolve => resolve(fetcher({ signal: run.signal }))).then(answer, error => answer(data.value, error));
    return run;
  });
  if (import.meta.env?.DEV && kept) {
    data.value = kept.value;
    answered.value = latest.value;
  }

  // Derived from the latest run and not written by it, so that nobody sees new input beside "not loading".
  const state = effect(() => read(latest) !== read(answered));
  const error = effect(() => (read(state) ? undefined : read(failure)));
  return Object.assign(() => read(data), {
    loading: () => read(state),
    error: () => read(error),
    reload: () => write(reloads, reloads.value + 1),
  });
};

/** @type {typeof import('../types/core.js').resource} */
export const resource = fetcher =>
  import.meta.env?.DEV && hot.keep ? hot.keep('resource', createResource, [fetcher]) : createResource(fetcher);
