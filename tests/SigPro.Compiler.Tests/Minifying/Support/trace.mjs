// Reads cases as JSON, runs each version of each, and prints the cases whose versions leave different traces.
// A case is { name, strict, versions: { original, ...others } }.
import { readFileSync } from 'node:fs';
import { createContext, runInContext, Script } from 'node:vm';

const LONGEST_TRACE = 3000;

// Runs inside the context, and gives a function that resets the globals that programs use.
function setUp(longestTrace) {
  Function.prototype.toString = () => 'function';
  // Messages name variables, and those are meant to change.
  Error.prototype.toString = function () {
    return this.name;
  };

  function show(value, depth = 2) {
    if (value === globalThis) return 'global';
    if (value === globalThis.box || value === globalThis.loud) return 'watched';
    if (value instanceof RangeError) return 'overflow';
    if (value instanceof Error) return value.name;
    if (typeof value === 'function') return `function/${value.length}`;
    if (typeof value !== 'object' || value === null)
      return Object.is(value, -0) ? '-0' : `${typeof value} ${String(value)}`;
    if (depth === 0) return 'object';
    const fields = Object.entries(Object.getOwnPropertyDescriptors(value));
    return `{${fields.map(([key, field]) => `${key}: ${'value' in field ? show(field.value, depth - 1) : 'accessor'}`).join()}}`;
  }

  return () => {
    const trace = [];
    const pending = [];
    let turns = 0;
    let stored = 1;
    const log = (...values) => {
      if (trace.length >= longestTrace) throw new RangeError('The trace is too long.');
      trace.push(values.map(value => show(value)).join(' '));
    };
    const attempt = action => {
      try {
        return action();
      } catch (error) {
        return log('threw', error);
      }
    };
    const box = {
      get a() {
        log('get');
        return stored;
      },
      set a(value) {
        log('set', value);
        stored = value;
      },
      get self() {
        log('self');
        return this;
      },
      m(...values) {
        log('m', this, ...values);
        return this;
      },
    };
    Object.assign(globalThis, {
      log,
      attempt,
      box,
      shared: 1,
      loud: {
        valueOf() {
          log('valueOf');
          return ++turns;
        },
        toString() {
          log('toString');
          return 'a';
        },
      },
      more: () => ++turns % 3 !== 0,
      tap(value) {
        log('tap', value);
        globalThis.shared = turns++;
        return value;
      },
      later(action) {
        pending.push(action);
        if (pending.length % 2) log(attempt(action));
      },
      Base: class {
        constructor(value) {
          log('Base');
          this.a = value;
        }
      },
    });
    const flush = () => pending.splice(0, 20).forEach(action => log(attempt(action)));
    return { trace, run: program => [program, flush, flush].forEach(attempt) };
  };
}

const context = createContext({}, { microtaskMode: 'afterEvaluate' });
context.reset = runInContext(`(${setUp})(${LONGEST_TRACE})`, context);
const known = new Set(['reset']);
process.on('unhandledRejection', () => {});

function traceOf(code, strict) {
  for (const name of Object.keys(context)) if (!known.has(name)) delete context[name];
  try {
    const script = new Script(
      `{ const { trace, run } = reset(); run(function () {${strict ? '"use strict";' : ''}\n${code}\n}); trace }`,
    );
    return [...script.runInContext(context, { timeout: 5000 })];
  } catch (error) {
    return [error.name === 'SyntaxError' ? `${error}` : 'overflow'];
  }
}

let compared = 0;
for (const {
  name,
  strict,
  versions: { original, ...others },
} of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
  const expected = traceOf(original, strict);
  // How deep a recursion gets depends on the size of the frames.
  if (expected.length >= LONGEST_TRACE || expected.some(line => line.includes('overflow'))) continue;
  if (expected.length > 0) compared++;
  for (const [version, code] of Object.entries(others)) {
    const actual = traceOf(code, strict);
    const at = [...expected, 'the end'].findIndex((line, index) => line !== (actual[index] ?? 'the end'));
    if (at >= 0) console.log(`${name} ${version}: step ${at} is ${actual[at]} and should be ${expected[at]}`);
  }
}
console.log(`compared ${compared}`);
