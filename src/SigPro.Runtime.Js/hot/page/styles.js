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
        successor.onerror = () => resolve((leaving.delete(link), successor.remove()));
        link.after(successor);
      });
    }),
  );
