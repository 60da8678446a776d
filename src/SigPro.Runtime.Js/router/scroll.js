const STORAGE_KEY = 'sigpro:scroll';

/** Browsers keep 50 history entries a tab. */
const MAX_ENTRIES = 100;

/** @returns {Map<string, [number, number]>} */
const loadPositions = () => {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]'));
  } catch {
    return new Map();
  }
};

/** Names the current history entry, if it has no name yet. */
const entryId = () => {
  if (!history.state?.sigpro)
    history.replaceState({ ...history.state, sigpro: Math.random().toString(36).slice(2) }, '');
  return /** @type {string} */ (history.state.sigpro);
};

/** The element that the URL's fragment names. */
const fragmentTarget = () => {
  const id = location.hash.slice(1);
  try {
    return document.getElementById(id) ?? document.getElementById(decodeURIComponent(id));
  } catch {
    return null;
  }
};

/**
 * Remembers the scroll position of each history entry. The browser would restore it before a lazy page is there.
 * @param {AbortSignal} signal Ends it.
 */
export const createScrollKeeper = signal => {
  const positions = loadPositions();
  let current = entryId();
  /** Until the entry's page is drawn, the window's position is not the entry's. */
  let settled = false;
  let cancelRetries = () => {};

  const leave = () => {
    cancelRetries();
    if (settled) positions.set(current, [scrollX, scrollY]);
  };

  history.scrollRestoration = 'manual';
  signal.addEventListener('abort', () => {
    cancelRetries();
    history.scrollRestoration = 'auto';
  });
  addEventListener(
    'pagehide',
    () => {
      leave();
      try {
        sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...positions].slice(-MAX_ENTRIES)));
      } catch {
        // Without storage a reload starts at the top.
      }
    },
    { signal },
  );

  /**
   * A page that is still fetching its data is too short, so try again as it grows, until the user takes over.
   * @param {number} left
   * @param {number} top
   */
  const scrollAsItGrows = (left, top) => {
    const retries = new AbortController();
    const attempt = () => {
      scrollTo({ left, top, behavior: 'instant' });
      if (Math.abs(scrollY - top) < 1) cancelRetries();
    };
    const growth = new ResizeObserver(attempt);
    cancelRetries = () => {
      retries.abort();
      growth.disconnect();
    };
    for (const type of ['wheel', 'pointerdown', 'keydown'])
      addEventListener(type, cancelRetries, { signal: retries.signal, passive: true });
    growth.observe(document.body);
    attempt();
  };

  return {
    /** @param {string} href */
    push(href) {
      leave();
      settled &&= new URL(href).pathname === location.pathname;
      history.pushState(null, '', href);
      current = entryId();
    },
    /** After Back or Forward. */
    traversed() {
      leave();
      settled = false;
      current = entryId();
    },
    forget() {
      positions.delete(current);
    },
    /** To where the entry was left; a new one starts at its fragment or at the top. */
    restore() {
      cancelRetries();
      settled = true;
      const position = positions.get(current);
      const target = fragmentTarget();
      if (position) scrollAsItGrows(...position);
      else if (target) target.scrollIntoView();
      else scrollTo({ left: 0, top: 0, behavior: 'instant' });
    },
  };
};
