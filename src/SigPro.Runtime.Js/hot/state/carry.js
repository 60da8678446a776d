// Takes the user's state across a page load that an update needs. The next page reads it once, so a reload by hand starts clean.

import { startReplay } from '../effects/authors.js';
import { modules } from '../modules/module.js';
import { rememberPage, view, waitingHomes } from '../page/view-state.js';
import { Memory, itemIdentityOf, topMemory } from '../scopes/memory.js';
import { elements } from '../scopes/parts.js';
import { tables } from '../scopes/sites.js';
import { base, log } from '../session.js';
import { Decoder, Encoder } from '../values/codec.js';
import { holders } from '../values/kinds.js';
import { partsOf } from '../values/renew.js';
import { State, written } from './state.js';

/** @typedef {import('../scopes/memory.js').Leftover} Leftover */
/** @typedef {import('../scopes/scope.js').Scope} Scope */
/** @typedef {import('../values/codec.js').Encoded} Encoded */
/** @typedef {{ leftovers: Saved[], elements?: import('../page/view-state.js').ElementState[] }} SavedMemory */

/**
 * A leftover as JSON.
 * @typedef {Pick<Leftover, 'key' | 'order' | 'identity' | 'signature'> & {
 *   inner?: SavedMemory,
 *   state?: Pick<State, 'kind' | 'site' | 'title'> & { writers: string[], values: Encoded[] },
 * }} Saved
 */

const STORAGE_KEY = `sigpro:carried:${base}`;

/** The state with the user's changes, and the state whose objects those refer to. */
const findWanted = () => {
  const hasEdits = [...modules.values()].some(module => module.next);
  const changed = [...written].filter(state => {
    if (!state.hasUserChanges) return false;
    const isOld = hasEdits && state.site?.isCache;
    if (isOld) log(`Reset ${state.title}: it may hold results of code that has changed.`);
    return !isOld;
  });
  const parts = partsOf(changed.map(state => state.capture().mine));
  return new Set([...changed, ...[...parts].flatMap(part => holders.get(part) ?? [])]);
};

class Saver {
  #encoder = new Encoder();
  #wanted = findWanted();

  /**
   * @param {Memory} memory
   * @param {Scope[]} scopes Those that have it now.
   * @returns {SavedMemory}
   */
  saveMemory(memory, scopes) {
    const leftovers = [
      ...scopes.flatMap(scope => [...(scope.entries ?? [])]).flatMap(entry => this.#save(entry)),
      ...scopes.flatMap(scope => [...(scope.children ?? [])]).flatMap(child => this.#save(child.leftover, child)),
      ...memory.all().flatMap(leftover => this.#save(leftover)),
    ];
    return { leftovers, elements: memory.elements };
  }

  /**
   * Those with nothing to carry are saved too, since the order of the others depends on them.
   * @param {Leftover} leftover
   * @param {Scope} [scope]
   * @returns {Saved}
   */
  #save(leftover, scope) {
    const { key, order, signature, memory, state } = leftover;
    const saved = { key, order, signature, identity: itemIdentityOf(leftover) };
    if (memory) return { ...saved, inner: this.saveMemory(memory, scope ? [scope] : []) };
    if (!state || !(state.carried || (state.journal && this.#wanted.has(state)))) return saved;
    const { initial, start, base, mine, writers } = state.carried ?? state.capture();
    const values = [initial, start, base, mine].map(value => this.#encoder.encode(value));
    return { ...saved, state: { kind: state.kind, site: state.site, title: state.title, writers, values } };
  }
}

/** @param {string} reason Why the page is loaded again, which the next page shows. */
export const saveForReload = reason => {
  try {
    rememberPage();
    const saver = new Saver();
    const top = saver.saveMemory(
      topMemory,
      [...modules.values()].map(module => module.scope),
    );
    const custom = saver.saveMemory(elements.memory, [elements]);
    const carried = { reason, top, custom, tables: [...tables], windowScroll: view.windowScroll };
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(carried));
  } catch (error) {
    log(`Reset all state: it could not be carried across the reload (${error}).`);
  }
};

/**
 * @param {Memory} memory
 * @param {SavedMemory} saved
 * @param {Decoder} decoder
 */
const fill = (memory, saved, decoder) => {
  memory.elements = saved.elements;
  if (saved.elements) waitingHomes.add(memory);
  for (const { inner, state, ...evidence } of saved.leftovers) {
    /** @type {Leftover} */
    const leftover = evidence;
    if (inner) leftover.memory = fill(new Memory(), inner, decoder);
    if (state) {
      const { kind, site, title, writers } = state;
      const [initial, start, base, mine] = state.values.map(value => decoder.decode(value));
      leftover.state = Object.assign(new State(kind), {
        site,
        title,
        carried: { initial, start, base, mine, writers },
      });
    }
    memory.put(leftover);
  }
  return memory;
};

/** @returns {string | undefined} Why the last page was loaded again, if an update did that. */
export const restoreCarried = () => {
  try {
    const carried = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? 'null');
    sessionStorage.removeItem(STORAGE_KEY);
    if (!carried) return undefined;
    const decoder = new Decoder();
    fill(topMemory, carried.top, decoder);
    fill(elements.memory, carried.custom, decoder);
    for (const [url, groups] of carried.tables) tables.set(url, groups);
    view.windowScroll = carried.windowScroll;
    startReplay();
    return carried.reason;
  } catch {
    // Storage is blocked, or holds something else: the page starts clean.
    return undefined;
  }
};
