import { base, toFreshUrl, toSiteUrl } from '../session.js';

/** @type {Map<string, HTMLStyleElement>} */
const sheets = new Map();

/**
 * Adds an imported style sheet, or changes it where it stands, so that the cascade keeps its order.
 * @param {string} url
 * @param {string} css
 */
export const setStyle = (url, css) => {
  const element = sheets.get(url) ?? document.createElement('style');
  element.dataset.sigproStyle = url;
  element.textContent = css.replaceAll('/@sigpro/base/', base);
  if (!element.isConnected) {
    element.nonce = /** @type {HTMLElement | null} */ (document.querySelector('[nonce]'))?.nonce ?? '';
    document.head.append(element);
  }
  sheets.set(url, element);
};

/**
 * Puts the imported sheets in the order in which a fresh load adds them.
 * @param {string[]} urls Those of all modules, in the order in which they run.
 */
export const orderStyles = urls => {
  const wanted = urls.flatMap(url => sheets.get(url) ?? []).filter(element => element.isConnected);
  wanted.forEach((element, index) => {
    const previous = wanted[index - 1];
    if (previous && previous.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING)
      previous.after(element);
  });
};

/** @param {string} url */
export const removeStyle = url => {
  sheets.get(url)?.remove();
  sheets.delete(url);
};

/** Links that go as soon as their successor has loaded. @type {WeakSet<Element>} */
const leaving = new WeakSet();

/** @param {string} url */
const pathOf = url => url.split('?')[0];

/**
 * Loads linked sheets again. The old link stays until the new one is in force, so nothing flashes.
 * @param {string[] | null} urls Null for all of this site's.
 */
export const swapLinks = urls =>
  Promise.all(
    [.../** @type {NodeListOf<HTMLLinkElement>} */ (document.querySelectorAll('link[rel~=stylesheet]'))].map(link => {
      const url = toSiteUrl(link.href);
      if (leaving.has(link) || !url.startsWith('/') || (urls && !urls.some(changed => pathOf(changed) === pathOf(url))))
        return undefined;
      const successor = /** @type {HTMLLinkElement} */ (link.cloneNode());
      leaving.add(link);
      successor.href = toFreshUrl(url);
      return new Promise(resolve => {
        successor.onload = () => resolve(link.remove());
        successor.onerror = () => {
          leaving.delete(link);
          resolve(successor.remove());
        };
        link.after(successor);
      });
    }),
  );
