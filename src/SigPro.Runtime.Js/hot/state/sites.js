import { pairUp } from '../pairing.js';
import { movedSites } from './moves.js';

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
  // The callee may have been renamed. If it is another function, it has other signals, and takes nothing.
  site => (isState(site) || /^(_|each$)/.test(site.callee) ? undefined : site.within),
];

/** @param {Site} site */
const functionOf = site => site.within.split('.')[0];

/**
 * Top-level functions that have only changed their name, from the new name to the old.
 * @param {Site[]} oldSites
 * @param {Site[]} newSites
 */
export const findRenames = (oldSites, newSites) => {
  const [before, after] = [oldSites, newSites].map(sites => new Set(sites.map(functionOf)));
  const gone = [...before].filter(name => !after.has(name));
  const added = [...after].filter(name => !before.has(name));
  /** @param {string} name */
  const contentsOf = name =>
    (before.has(name) ? oldSites : newSites)
      .filter(site => functionOf(site) === name)
      .map(site => site.label + site.text)
      .join();
  return pairUp(gone.filter(Boolean), added.filter(Boolean), [contentsOf]);
};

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
    const newNames = new Map([...findRenames(this.sites, sites)].map(([name, oldName]) => [oldName, name]));
    const renamed = this.sites.map(site => ({
      ...site,
      within: site.within.replace(/^[^.]+/, name => newNames.get(name) ?? name),
    }));
    const pairs = pairUp(renamed, sites, RULES);
    for (const site of sites) site.id = pairs.get(site)?.id ?? `${url}#${this.count++}`;
    const stayed = new Set(
      [...pairs]
        .filter(([site, old]) => site.text === old.text && site.context === old.context)
        .map(([site]) => site.id),
    );
    for (const site of [...this.sites, ...sites]) if (!stayed.has(site.id)) movedSites.add(site);
  }

  /**
   * A version has worked. One without calls may be a file that its editor has emptied and is about to write.
   * @param {Site[]} sites
   */
  accept(sites) {
    if (sites.length) this.sites = sites;
  }
}
