import { hrefOf, sync, url } from './location.js';

/** @type {typeof import('../types/core.js').query} */
export const query = () => new URLSearchParams(/\?([^#]*)/.exec(url())?.[1]);

/** @type {typeof import('../types/core.js').redirect} */
export const redirect = to => {
  history.replaceState(null, '', hrefOf(to.replace(/^\/*/, '/')));
  sync();
};
