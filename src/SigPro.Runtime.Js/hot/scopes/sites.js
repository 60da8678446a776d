// Gives each call and each function of a module an id that lasts across its versions, on evidence only.

import { pairUp } from '../pairing.js';
import { isSimilar } from '../values/identity.js';

/** @typedef {import('../types.js').Site} Site */
/** @typedef {import('../types.js').Code} Code */

/**
 * The calls of a top-level function, or with an empty name those of the top level itself.
 * @typedef {object} Group
 * @property {string} name
 * @property {string} id
 * @property {string} shape A hash of its code that no renaming changes.
 * @property {Site[]} sites
 * @property {Site[]} removed Calls that earlier versions had. One that comes back has its old id.
 */

const MAX_REMOVED = 100;
const NAMING_FACTS = ['key', 'id', 'name'];

/** The arguments that say which instance is meant: those by position, and props with these names. */
const TELLING_FACT = /^(\d+|key|index|name|label|field|type|placeholder)$|id$/i;

/** Of the last version of each module that worked, by URL. @type {Map<string, Group[]>} */
export const tables = new Map();

/** @type {WeakMap<Code, Group[]>} */
const groupsOfCode = new WeakMap();

/** Calls that the last update has added, removed or given other surroundings. @type {Set<Site>} */
export const movedSites = new Set();

/** Ids are carried across a page load, and must not be given out again after it. */
const ID_PREFIX = Date.now().toString(36);
let lastId = 0;
const createId = () => `${ID_PREFIX}.${++lastId}`;

/** @param {Site} site */
const isState = site => site.initial !== undefined;

/** @param {Site} site @param {string[]} traits */
const by = (site, ...traits) => [site.within.slice(site.group.length), site.callee, ...traits].join('\n');

/** @param {Site} site */
const exactly = site => by(site, site.label, site.text, site.context);

/**
 * Whether the arguments that two calls have written out say that they are the same instance.
 * @param {Site} first
 * @param {Site} second
 * @param {string} [kind] Only facts that start with this count.
 */
const agree = ({ facts: first = {} }, { facts: second = {} }, kind = '') => {
  const shared = Object.keys(first).filter(key => Object.hasOwn(second, key) && first[key].startsWith(kind));
  const naming = NAMING_FACTS.find(key => shared.includes(key));
  return (naming ? [naming] : shared).every(key => first[key] === second[key]);
};

/** @param {Site} first @param {Site} second */
const sharesFact = ({ facts: first = {} }, { facts: second = {} }) => Object.keys(first).some(key => key in second);

/**
 * Whether the two differ only as one instance does after an edit: in a setting, or in a few letters of a text.
 * @param {Site} first
 * @param {Site} second
 */
const differSlightly = ({ facts: first = {} }, { facts: second = {} }) =>
  Object.keys(first).every(key => {
    const [before, after = before] = [first[key], second[key]];
    const isText = before.startsWith('"') || after.startsWith('"');
    return (
      before === after ||
      (!TELLING_FACT.test(key) &&
        (isText ? isSimilar(before.slice(1), after.slice(1)) : before.startsWith('=') && after.startsWith('=')))
    );
  });

/** @param {Site} old @param {Site} site */
const areCalls = (old, site) => !isState(old) && !isState(site);

/** From the strongest evidence on. @type {((old: Site, site: Site) => boolean)[]} */
const EVIDENCE = [
  (old, site) => by(old, old.label, old.text) === by(site, site.label, site.text) && agree(old, site),
  (old, site) => !!site.label && by(old, old.label) === by(site, site.label) && agree(old, site, '"'),
  (old, site) => areCalls(old, site) && by(old) === by(site) && sharesFact(old, site) && agree(old, site),
  (old, site) => areCalls(old, site) && by(old, old.context) === by(site, site.context) && agree(old, site),
  (old, site) => (areCalls(old, site) || !(site.label || old.label)) && by(old) === by(site) && agree(old, site),
  (old, site) => areCalls(old, site) && by(old) === by(site) && differSlightly(old, site),
  // The callee may have been renamed. If it is another function, its scope is of another kind, and takes nothing.
  (old, site) => areCalls(old, site) && old.label === site.label && old.context === site.context && agree(old, site),
];

/** @param {Site[]} sites */
const areIdentical = sites => sites.every(site => site.text === sites[0].text);

/**
 * @param {Group} old
 * @param {Group} group
 */
const pairSites = (old, group) => {
  const withFacts = (/** @type {Site} */ site) => exactly(site) + JSON.stringify(site.facts);
  // Calls that are the same in every way are told apart by their order, as long as none has come or gone.
  const [before, after] = [old, group].map(({ sites }) => Map.groupBy(sites, withFacts));
  const isSteady = (/** @type {string} */ key) => before.get(key)?.length === after.get(key)?.length;
  const pairs = pairUp(old.sites, group.sites, [site => (isSteady(withFacts(site)) ? withFacts(site) : undefined)]);

  // Only names have changed.
  if (old.shape === group.shape && old.sites.length === group.sites.length && !isReordered(old, group, pairs)) {
    return new Map(group.sites.map((site, index) => [site, old.sites[index]]));
  }
  const taken = new Set(pairs.values());
  let oldSites = old.sites.filter(site => !taken.has(site));
  let sites = group.sites.filter(site => !pairs.has(site));
  for (const [site, back] of pairUp(old.removed, sites, [withFacts])) pairs.set(site, back);
  for (const fits of EVIDENCE) {
    sites = sites.filter(site => !pairs.has(site));
    for (const site of sites) {
      // With several candidates it is a guess, unless nothing but their order tells them apart.
      const matches = oldSites.filter(candidate => fits(candidate, site));
      const rivals = matches.length ? sites.filter(rival => fits(matches[0], rival)) : [];
      const isCertain = matches.length === rivals.length && areIdentical(matches) && areIdentical(rivals);
      if (matches.length && isCertain) pairs.set(site, matches[rivals.indexOf(site)]);
    }
    const paired = new Set(pairs.values());
    oldSites = oldSites.filter(site => !paired.has(site));
  }
  return pairs;
};

/** @param {Group} old @param {Group} group @param {Map<Site, Site>} pairs */
const isReordered = (old, group, pairs) =>
  group.sites.some((site, index) => pairs.has(site) && pairs.get(site) !== old.sites[index]);

/** A function that is renamed and edited in one save is known by its calls. @param {Group} group */
const contentsOf = group => group.sites.map(site => site.label + site.text).join() || undefined;

/** @param {Code} code @returns {Group[]} */
const describeGroups = code => {
  const sites = Map.groupBy(code.sites, site => site.group);
  return Object.entries(code.shapes).map(([name, shape]) => ({
    name,
    id: '',
    shape,
    sites: sites.get(name) ?? [],
    removed: [],
  }));
};

/**
 * @param {Group | undefined} old
 * @param {Group} group
 */
const succeed = (old, group) => {
  const pairs = old ? pairSites(old, group) : new Map();
  const taken = new Set(pairs.values());
  group.id = old?.id ?? createId();
  group.removed = [...(old?.sites ?? []), ...(old?.removed ?? [])]
    .filter(site => !taken.has(site))
    .slice(0, MAX_REMOVED);
  for (const site of group.sites) site.id = pairs.get(site)?.id ?? '';
  const stayed = [...pairs].filter(([site, twin]) => exactly(site) === exactly(twin)).flat();
  if (old) for (const site of new Set([...old.sites, ...group.sites]).difference(new Set(stayed))) movedSites.add(site);
};

/**
 * Gives ids to versions that are about to run. They are taken together, since code may have moved between them.
 * @param {Code[]} codes
 * @param {string[]} [leavingUrls] The modules that nothing imports any more.
 */
export const identify = (codes, leavingUrls = []) => {
  const fresh = codes.filter(code => !groupsOfCode.has(code) || tables.get(code.url) !== groupsOfCode.get(code));
  const groups = new Map(fresh.map(code => [code, describeGroups(code)]));
  const vanished = leavingUrls.flatMap(url => tables.get(url) ?? []);
  /** @type {Group[]} */
  const unknown = [];
  for (const [code, own] of groups) {
    const old = tables.get(code.url) ?? [];
    const pairs = pairUp(old, own, [group => group.name, group => group.shape, contentsOf]);
    vanished.push(...new Set(old).difference(new Set(pairs.values())));
    unknown.push(...own.filter(group => !pairs.has(group)));
    for (const [group, twin] of pairs) succeed(twin, group);
    groupsOfCode.set(code, own);
  }

  const isFunction = (/** @type {Group} */ group) => group.name !== '';
  const moved = pairUp(vanished.filter(isFunction), unknown.filter(isFunction), [
    group => `${group.name} ${group.shape}`,
    group => group.shape,
    group => (group.name === 'default' ? undefined : group.name),
  ]);
  for (const group of unknown) succeed(moved.get(group), group);

  const topLevels = [...groups.values()].flat().filter(group => !isFunction(group));
  const left = [
    ...vanished.filter(group => !isFunction(group)).flatMap(group => group.sites),
    ...topLevels.flatMap(group => group.removed),
  ];
  const arrived = topLevels.flatMap(group => group.sites).filter(site => !site.id);
  for (const [site, old] of pairUp(left, arrived, [site => by(site, site.label, site.text)])) site.id = old.id;
  for (const code of fresh) {
    for (const site of code.sites.filter(site => !site.id)) {
      site.id = createId();
      if (vanished.length || tables.has(code.url) || codes.length > 1) movedSites.add(site);
    }
  }
};

/** @param {Code} code */
export const isIdentified = code => groupsOfCode.has(code);

/**
 * The id of a top-level function.
 * @param {Code} code
 * @param {string} name
 */
export const functionId = (code, name) =>
  groupsOfCode.get(code)?.find(group => group.name === name)?.id ?? `${code.url} ${name}`;

/**
 * A version has worked. One without calls may be a file that its editor has emptied and is about to write.
 * @param {Code} code
 */
export const accept = code => {
  const groups = groupsOfCode.get(code);
  if (groups && (code.sites.length || !tables.has(code.url))) tables.set(code.url, groups);
};

/** The ids of all calls that the code has now. @param {Iterable<Code | undefined>} codes */
export const idsIn = codes => new Set([...codes].flatMap(code => code?.sites.map(site => site.id) ?? []));
