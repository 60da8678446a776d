// One attempt to bring the page in line with a set of module versions.
//
// It ends what is out of date, runs the modules among that, and looks again, until nothing is out of date. Each thing
// that ends may outdate more: ending a component undoes its writes, so whoever read those has to run again too.

import { authors } from '../effects/authors.js';
import { ReloadNeeded, endOldDrawings, endScopes } from '../effects/teardown.js';
import { withLatestResults } from '../page/arguments.js';
import { orderStyles } from '../page/styles.js';
import { followMoves } from '../scopes/moves.js';
import { identify } from '../scopes/sites.js';
import { note, off, on, session } from '../session.js';
import { renewAll } from '../state/upkeep.js';
import { showUser } from '../state/state.js';
import { Acceptance } from './acceptance.js';
import { cycleOf, runningOrder } from './graph.js';
import { importsOf } from './module.js';
import { prepare, runModule, start } from './run.js';
import { findStale, hasAncestorIn } from './stale.js';

/** @typedef {import('./module.js').Module} Module */
/** @typedef {import('../scopes/scope.js').Scope} Scope */
/** @typedef {import('../types.js').Code} Code */

/** Code that outdates itself each time that it runs would never end. */
const MAX_RUNS = 6;

/** A lazy page under several layouts takes some promise steps for each. Waiting for a task would let the browser paint. */
const SETTLING_STEPS = 64;

export const settle = async () => {
  for (let step = 0; step < SETTLING_STEPS; step++) await undefined;
};

/**
 * @typedef {object} Plan
 * @property {Map<Module, Code>} versions
 * @property {Module[]} leaving Nothing imports them once these versions run.
 * @property {Module[]} postponed New modules that must not run yet.
 * @property {Module[]} invalidated They have called `import.meta.hot.invalidate`.
 * @property {boolean} isNew False when the old versions are being put back.
 */

export class Attempt {
  /** The modules that ran again though they were not edited. @type {Set<Module>} */
  rerun = new Set();
  /** Modules that have ended and have to run. @type {Set<Module>} */
  #due = new Set();
  /** @type {Map<Scope, number>} */
  #runs = new Map();
  #plan;
  #acceptance;
  #order;
  #ended;

  /**
   * @param {Plan} plan
   * @param {Set<Scope>} ended Instances and modules that have ended. What an attempt that fails leaves, the next one runs.
   */
  constructor(plan, ended) {
    this.#plan = plan;
    this.#ended = ended;
    this.#acceptance = new Acceptance([...plan.versions.keys(), ...plan.invalidated]);
    this.#order = runningOrder(module => importsOf(this.#codeOf(module)));
  }

  async run() {
    const { versions, leaving, postponed, invalidated, isNew } = this.#plan;
    const absent = new Set([...leaving, ...postponed]);
    const waiting = this.#order.filter(module => isNew && module.status === 'waiting' && !absent.has(module));
    const codes = [...versions.keys(), ...waiting].map(module => this.#codeOf(module));
    identify(
      codes,
      leaving.map(module => module.url),
    );

    const reordered = this.#findReordered();
    const cycles = [...versions.keys()].flatMap(module => cycleOf(module, other => importsOf(this.#codeOf(other))));
    const unfinished = [...this.#ended].flatMap(scope => scope.module ?? []);
    const halfDrawn = [...this.#ended].filter(scope => !scope.module && !scope.isEnded);
    if (halfDrawn.length) endScopes(halfDrawn);
    this.#endModules(leaving, true);
    for (const module of leaving) module.status = 'pruned';
    this.#endModules([...versions.keys(), ...this.#acceptance.boundaries, ...cycles, ...reordered, ...unfinished]);
    this.#due = new Set([...this.#due, ...waiting]).difference(new Set(leaving));
    for (const module of invalidated) this.#invalidate({ module });

    // In a cycle each module may read the others before they have run, and must then fail as in a fresh load.
    for (const module of cycles) {
      prepare(module, this.#codeOf(module));
      module.oldGetters = undefined;
    }
    on('invalidated', this.#invalidate);
    try {
      await this.#runAll();
    } finally {
      off('invalidated', this.#invalidate);
    }
    if (isNew) this.#acceptance.notifyImporters();
    await settle();
    for (const [scope, memory] of followMoves()) {
      endScopes([scope]);
      scope.view?.redraw(memory);
    }
    await this.#runAll();
  }

  async #runAll() {
    for (let isRenewed = false; ;) {
      this.#endStale();
      const module = this.#order.find(candidate => this.#due.has(candidate));
      if (module) {
        this.#due.delete(module);
        const running = this.#runModule(module);
        if (running) await running;
        if (!this.#due.has(module)) this.#ended.delete(module.scope);
        isRenewed = false;
      } else if (!isRenewed) {
        orderStyles(this.#order.map(({ url }) => url));
        endOldDrawings();
        renewAll();
        isRenewed = true;
      } else if (!this.#redraw()) {
        return showUser();
      }
    }
  }

  /** @param {Module} module */
  #codeOf(module) {
    const code = this.#plan.versions.get(module) ?? (module.status === 'ready' ? module.code : module.next);
    return /** @type {Code} */ (code ?? module.code);
  }

  /** Modules that write to shared state as they load, if the edit has changed their order. */
  #findReordered() {
    const writers = new Set(
      [...authors].flatMap(author => (author.states.size && author.liveScope?.unit.module) || []),
    );
    if (writers.size < 2) return [];
    const after = this.#order.filter(module => writers.has(module));
    const before = runningOrder(module => importsOf(module.code)).filter(module => after.includes(module));
    return after.filter((module, index) => module !== before[index]);
  }

  #invalidate = (/** @type {{ module: Module }} */ { module }) => {
    const due = [...this.#acceptance.invalidate(module), ...this.#acceptance.boundaries];
    this.#endModules(due.filter(other => other !== module && !this.#runs.has(other.scope)));
    module.contents.changedAt = session.clock;
  };

  /**
   * @param {Module[]} modules
   * @param {boolean} [withMounts]
   */
  #endModules(modules, withMounts) {
    const ending = this.#order.filter(module => modules.includes(module) && module.status === 'ready').reverse();
    if (!ending.length) return;
    endScopes(ending.flatMap(module => [...(withMounts ? module.declarations.mounts : []), module.scope]));
    for (const module of ending) {
      this.#due.add(module);
      this.#ended.add(module.scope);
    }
  }

  #endStale() {
    for (;;) {
      const found = findStale((module, cause) => this.#acceptance.isHandled(module, cause));
      const stale = [...found].filter(scope => !this.#ended.has(scope));
      if (!stale.length) return;
      // What a top level used has changed, and its mounts may depend on that in ways that cannot be seen.
      const modules = stale.flatMap(scope => scope.module ?? []);
      this.#endModules(modules, true);
      const instances = stale.filter(scope => !scope.module && !scope.isEnded);
      const among = new Set(instances);
      const outermost = instances.filter(scope => !hasAncestorIn(scope, among));
      if (outermost.length) endScopes(outermost);
      for (const scope of outermost) this.#ended.add(scope);
      for (const module of modules) this.#ended.add(module.scope);
    }
  }

  /** @param {Module} module */
  #runModule(module) {
    this.#count(module.scope, module.url.slice(1));
    if (module.status !== 'ready') this.#ended.delete(module.scope);
    if (module.status === 'waiting') return start(module);
    if (module.status !== 'ready') return undefined;

    const code = this.#codeOf(module);
    const { settings } = module;
    if (!this.#plan.versions.has(module)) this.rerun.add(module);
    const conclude = () => {
      const differing = new Set(settings.keys()).symmetricDifference(new Set(module.settings.keys()));
      for (const key of differing)
        throw new ReloadNeeded(`${module.settings.get(key) ?? settings.get(key)}, and that changed`);
      if (this.#plan.isNew) this.#acceptance.notifySelf(module);
    };
    const run = () => {
      const broken = importsOf(code).find(imported => imported.status === 'failed');
      if (broken) throw broken.fault;
      return runModule(module, code)?.then(conclude) ?? conclude();
    };
    const revived = importsOf(code).map(imported => imported.status === 'pruned' && start(imported));
    const waits = [...revived, ...(module.context?.end() ?? [])].filter(result => result instanceof Promise);
    return waits.length ? Promise.all(waits).then(run) : run();
  }

  /** Draws the instances that have ended, in the order in which they were first drawn. It gives whether there were any. */
  #redraw() {
    const instances = [...this.#ended]
      .filter(scope => !scope.module)
      .sort((first, second) => first.serial - second.serial);
    for (const scope of instances) {
      this.#count(scope, scope.name);
      scope.view?.redraw();
      this.#ended.delete(scope);
    }
    // A sibling that was given the old nodes as its children would keep them from being collected.
    for (const parent of new Set(instances.map(scope => scope.parent))) {
      for (const sibling of parent?.children ?? [])
        sibling.args &&= /** @type {unknown[]} */ (withLatestResults(sibling.args));
    }
    return instances.length > 0;
  }

  /**
   * @param {Scope} scope
   * @param {string} name
   */
  #count(scope, name) {
    const runs = (this.#runs.get(scope) ?? 0) + 1;
    if (runs > MAX_RUNS) throw new ReloadNeeded(`${name || 'a mount'} was out of date again after each run`);
    this.#runs.set(scope, runs);
  }
}

on('widened', (/** @type {{ state: import('../state/state.js').State, trace?: Error }} */ { state, trace }) => {
  const frames = [...`${trace?.stack}`.matchAll(/https?:\/\/[^/]+\/([^?\s]+)\S*?:(\d+):\d+\)?$/gm)];
  const places = frames
    .filter(([, file]) => !file.includes('@sigpro/'))
    .map(([, file, line]) => `${decodeURI(file)}:${line}`);
  const home = state.site?.file ?? '';
  const place = places.find(other => !other.includes(`${home}:`)) ?? places[0] ?? 'the old code';
  note(`Running the code of ${home} again, because ${place} changed ${state.title}, which cannot be undone alone.`);
});
