import { pairUp } from '../pairing.js';

/** @typedef {import('../types.js').Site} Site */

/** @param {Site} site */
const isState = site => site.initial !== undefined;

/** @param {Site} site @param {string[]} traits */
const by = (site, ...traits) => [site.within, site.callee, ...traits].join('\n');

// A signal is known by its name. Any other call is known by its text, then by its name, then by its order.
/** @type {((site: Site) => string | undefined)[]} */
const RULES = [
  site => by(site, site.label, site.text, site.context),
  site => by(site, site.label, site.text),
  site => (isState(site) ? undefined : by(site, site.text)),
  site => (isState(site) || site.label ? by(site, site.label) : undefined),
  site => (isState(site) ? undefined : by(site)),
];

/** Gives each call of a module an id that lasts across its versions. */
export class SiteTable {
  /** Those of the last version that worked. @type {Site[]} */
  sites = [];
  count = 0;

  /**
   * @param {string} url
   * @param {Site[]} sites Those of a version that is about to run.
   */
  identify(url, sites) {
    if (sites === this.sites) return;
    const pairs = pairUp(this.sites, sites, RULES);
    for (const site of sites) site.id = pairs.get(site)?.id ?? `${url}#${this.count++}`;
  }

  /**
   * A version has worked. One without calls may be a file that its editor has emptied and is about to write.
   * @param {Site[]} sites
   */
  accept(sites) {
    if (sites.length) this.sites = sites;
  }
}
