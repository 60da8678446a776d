// A spec fails when it throws, and also when it leaves behind an error, a warning or a CSP report that it did not take.
import { $, root } from 'sigpro/core';

const specs = new Map();
const home = location.href;
let noise = [];
let undos = [];

for (const level of ['warn', 'error']) console[level] = (...args) => noise.push(args.map(String).join(' '));
addEventListener('error', event => noise.push(String(event.error)));
addEventListener('unhandledrejection', event => noise.push(String(event.reason)));
addEventListener('securitypolicyviolation', event => noise.push(`CSP: ${event.violatedDirective}`));

export const dev = location.pathname === '/dev';

export const spec = (name, fn) => {
  if (specs.has(name)) throw Error(`Two specs are named "${name}".`);
  specs.set(name, fn);
};

/** SpecTests.cs runs these in one mode only. */
export { spec as devSpec, spec as productionSpec };

export const list = async files => {
  await Promise.all(files.map(file => import(`./${file}`)));
  return [...specs.keys()];
};

/** Lets pending microtasks and one task run. */
export const tick = () =>
  new Promise(resolve => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

export const run = async (file, name) => {
  await import(`./${file}`);
  noise = [];
  try {
    await specs.get(name)();
    await tick();
    return noise.length ? `Unexpected output:\n${noise.join('\n')}` : null;
  } catch (error) {
    return `${error?.stack ?? error}\n${noise.join('\n')}`;
  } finally {
    for (const undo of undos.reverse()) await undo();
    undos = [];
    document.body.replaceChildren(Object.assign(document.createElement('div'), { id: 'app' }));
    history.replaceState(null, '', home);
    localStorage.clear();
    sessionStorage.clear();
  }
};

/** Runs `undo` after the spec. */
export const after = undo => void undos.push(undo);

/** Runs `fn` under an owner that ends with the spec. */
export const owned = fn => root(dispose => (after(dispose), [fn()]))[0];

/** Mounts a view until the spec ends, and returns the element that holds it. */
export const show = view => {
  after($.mount(view, '#app'));
  return document.getElementById('app');
};

export const replace = (object, name, property) => {
  const original = Object.getOwnPropertyDescriptor(object, name);
  Object.defineProperty(object, name, { configurable: true, ...property });
  after(() => (original ? Object.defineProperty(object, name, original) : delete object[name]));
};

/** What was logged since the last call. */
export const takeOutput = () => noise.splice(0);

const describe = value =>
  JSON.stringify(value, (_, part) => (part === undefined || Number.isNaN(part) ? `<${part}>` : part));

export const equal = (actual, expected, note = '') => {
  if (describe(actual) !== describe(expected))
    throw Error(`Expected ${describe(expected)}, got ${describe(actual)}. ${note}`);
};

export const same = (actual, expected, note = '') => {
  if (!Object.is(actual, expected)) throw Error(`Expected the very same ${expected}, got ${actual}. ${note}`);
};

export const matches = (text, pattern) => {
  if (!pattern.test(text)) throw Error(`Expected ${pattern} in "${text}".`);
};

export const throws = (fn, pattern) => {
  try {
    fn();
  } catch (error) {
    return matches(String(error), pattern);
  }
  throw Error(`Expected an error like ${pattern}.`);
};

export const until = async condition => {
  for (const deadline = Date.now() + 20_000; !condition(); await new Promise(resolve => setTimeout(resolve, 2))) {
    if (Date.now() > deadline) throw Error(`Gave up waiting for ${condition}`);
  }
};

/** Waits until no more than `allowed` of the weak references have their target. */
export const collected = (references, allowed = 0) =>
  until(() => (window.gc(), references.filter(reference => reference.deref()).length <= allowed));

/** Whole numbers below a limit, the same for the same seed. */
export const seeded = seed => limit => {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((((seed ^ (seed >>> 15)) >>> 0) / 2 ** 32) * limit);
};

/** The real keyboard, mouse and media settings. */
export const drive = (action, argument) => window.drive(action, argument);
