import { whenOwnerEnds } from '../reactive/owners.js';
import { draw } from '../reactive/signal.js';
import { watch } from '../reactive/watch.js';
import { path, setMode, sync } from './location.js';
import { honourHistoryOption, outlet } from './router.js';
import { createScrollKeeper } from './scroll.js';

/**
 * The URL that a click would load in this tab, if nothing but that is asked for.
 * @param {MouseEvent} event
 */
const plainLinkOf = event => {
  if (event.defaultPrevented || event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey)
    return null;
  const link = /** @type {Element[]} */ (event.composedPath()).find(node => node.matches?.('a[href], area[href]'));
  if (!link || link.matches('[download], [rel~=external i], [target]:not([target=""], [target=_self i])')) return null;
  try {
    return new URL(/** @type {string} */ (link.getAttribute('href')), document.baseURI);
  } catch {
    return null;
  }
};

/**
 * Tells a screen reader of the new page, and makes Tab go on from there, unless the page has taken the focus itself.
 * @param {HTMLElement} element
 * @param {Element | null} focusedBefore
 */
const focusPage = (element, focusedBefore) => {
  if (document.activeElement !== focusedBefore && element.contains(document.activeElement)) return;
  const target =
    /** @type {HTMLElement | null} */ (element.querySelector('[autofocus]') ?? element.querySelector('h1')) ?? element;
  if (target.tabIndex < 0) {
    target.tabIndex = -1;
    target.style.outline = 'none';
  }
  target.focus({ preventScroll: true });
};

/**
 * @param {string} [base]
 * @returns {string} With a slash in front and none behind; empty at the root.
 */
const prefixOf = base => {
  const folder =
    base === undefined && document.querySelector('base[href]')
      ? new URL('.', document.baseURI)
      : new URL(base ?? '/', location.origin);
  return folder.pathname.replace(/\/+$/, '');
};

/**
 * @param {string | undefined} base
 * @returns {import('../types/core.js').History}
 */
const withRealPaths = base => (routes, options) => {
  const prefix = prefixOf(base);
  // ASP.NET Core matches a path base in any letter case.
  /** @param {string} pathname */
  const isInside = pathname => `${pathname}/`.toLowerCase().startsWith(`${prefix.toLowerCase()}/`);
  /** @param {URL | Location} address */
  const urlOf = ({ pathname, search }) =>
    (isInside(pathname) ? pathname.slice(prefix.length) || '/' : pathname) + search;
  /** @param {string} url */
  const hrefOf = url => location.origin + prefix + url;

  const listeners = new AbortController();
  const scroll = createScrollKeeper(listeners.signal);
  let loading = 0;
  /** What to do once the page is drawn. @type {{ scroll?: () => void, focus?: () => void }} */
  let arrival = { scroll: scroll.restore };

  const arriveWhenDrawn = () =>
    queueMicrotask(() => {
      if (loading || listeners.signal.aborted) return;
      arrival.focus?.();
      arrival.scroll?.();
      arrival = {};
    });

  /** @param {string} url */
  const push = url => {
    const next = new URL(hrefOf(url));
    // A change of the query alone is the same page, and leaves it where it is.
    if (next.pathname !== location.pathname || next.hash || next.search === location.search)
      arrival.scroll = scroll.restore;
    if (next.href !== location.href) scroll.push(next.href);
    else scroll.forget();
    arriveWhenDrawn();
  };

  const previousMode = setMode([() => urlOf(location), push, hrefOf]);
  whenOwnerEnds(() => {
    listeners.abort();
    setMode(previousMode);
  });

  addEventListener(
    'popstate',
    () => {
      scroll.traversed();
      arrival.scroll = scroll.restore;
      arriveWhenDrawn();
      sync();
    },
    listeners,
  );

  addEventListener(
    'click',
    event => {
      const link = plainLinkOf(event);
      if (link?.origin !== location.origin || !link.protocol.startsWith('http') || !isInside(link.pathname)) return;
      // Within one page the browser does it better: it also sets :target and where Tab goes on.
      if (link.hash && link.pathname === location.pathname && link.search === location.search) return;
      event.preventDefault();
      push(urlOf(link) + link.hash);
      sync();
    },
    listeners,
  );

  // Before the outlet's own observer, so that it sees the focus as the old page left it.
  watch(path, () => {
    const focusedBefore = document.activeElement;
    arrival.focus = () => focusPage(element, focusedBefore);
    arriveWhenDrawn();
  });

  const element = outlet(routes, {
    ...options,
    // The loading view is on the screen exactly while a page or a layout is on its way.
    loading: () => {
      loading++;
      whenOwnerEnds(() => {
        loading--;
        arriveWhenDrawn();
      });
      return draw(options.loading ?? 'Loading...');
    },
  });
  arriveWhenDrawn();
  return element;
};

/** @type {typeof import('../types/core.js').browserHistory} */
export const browserHistory = base => {
  honourHistoryOption();
  return withRealPaths(base);
};
