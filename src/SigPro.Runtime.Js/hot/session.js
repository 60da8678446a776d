// What the parts of hot reload share in one tab or worker.

export const hasPage = typeof document !== 'undefined';

/** Where the site starts, with its last slash. Modules are known by their URL from there, such as `/src/main.js`. */
export const base = import.meta.url.slice(0, import.meta.url.lastIndexOf('@sigpro/'));

/** @param {string} url */
export const toAbsolute = url => base + url.slice(1);

/**
 * The inverse of `toAbsolute`, without the stamp that makes a browser fetch a file again.
 * @param {string} href
 */
export const toSiteUrl = href => (href.startsWith(base) ? href.slice(base.length - 1).replace(/[?&]t=\d+$/, '') : href);

let stamp = Date.now();

/** @param {string} url */
export const toFreshUrl = url => `${toAbsolute(url)}${url.includes('?') ? '&' : '?'}t=${++stamp}`;

export const session = {
  /** While an update runs, whatever ends leaves its state for what replaces it. */
  updating: false,
  /** True while an update runs the cleanups of old code. A fresh load runs none, so what they write does not count. */
  isCleaningUp: false,
  /** True in an update's second attempt, which does without the kept values that may have made the first one throw. */
  isCautious: false,
  /** Goes up each time that a module runs or state starts again. What was drawn before a change is out of date. */
  clock: 0,
  /** The clock at the start of the latest update. It also tells one update from another. */
  updateStart: 0,
  /** Goes up each time that the user does something. */
  activity: 0,
};

/** @param {string} text */
export const log = text => console.info(`[sigpro] ${text}`);

/** @type {Map<string, Set<(payload: any) => void>>} */
const listeners = new Map();

/**
 * @param {string} event
 * @param {(payload: any) => void} listener
 */
export const on = (event, listener) => void listeners.set(event, (listeners.get(event) ?? new Set()).add(listener));

/**
 * @param {string} event
 * @param {(payload: any) => void} listener
 */
export const off = (event, listener) => void listeners.get(event)?.delete(listener);

/**
 * A listener that throws stops neither the others nor the update.
 * @param {string} event
 * @param {unknown} [payload]
 */
export const emit = (event, payload) => {
  for (const listener of [...(listeners.get(event) ?? [])]) {
    try {
      listener(payload);
    } catch (error) {
      console.error(error);
    }
  }
};

/**
 * Tells the developer what an update has reset or why it did more than swap components.
 * @param {string} text
 */
export const note = text => emit('note', text.replace(/\s+/g, ' '));
