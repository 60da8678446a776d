// Runs one test file in this page, and reports to `sigpro test`, whose FileRun.cs reads these messages.

import { getCurrentTest, startTests } from '@vitest/runner';
import { getNames, getSuites, getTests } from '@vitest/runner/utils';
import { format } from '@vitest/utils/display';
import { processError } from '@vitest/utils/error';
import { setSafeTimers } from '@vitest/utils/timers';
import { checkAssertions, expect, resetAssertions } from './expect.js';
import { unmountAll } from './render.js';

/** @import { File, Task, Test, VitestRunner, VitestRunnerConfig } from '@vitest/runner' */

const TEST_TIMEOUT = 5000;
const HOOK_TIMEOUT = 10_000;
const LOAD_TIMEOUT = 25_000;
const HEARTBEAT = 500;

// A test may replace any global, so those that the runner needs are taken now.
const { __sigproReport: send, __sigproRequest: request, setInterval, setTimeout } = /** @type {any} */ (globalThis);
const { stringify } = JSON;

/**
 * @param {string} type
 * @param {object} [details]
 */
const report = (type, details) => send(stringify({ type, ...details }));

/** The names of a task's suites and its own, without the file's. @param {Task} task */
const nameOf = task => getNames(task).slice(1).join(' > ') || undefined;

/** @param {any} error An error as the runner has prepared it. */
const describeError = ({ name, message, stack, diff }) => ({
  // The runner's advice on a timeout names a setting that only Vitest has.
  message: `${name && name !== 'Error' && name !== 'AssertionError' ? `${name}: ` : ''}${message}`.replace(
    / or configure it globally with "\w+"/,
    '',
  ),
  stack,
  diff,
});

/** @param {Task} task */
const reportEnd = task => {
  const { state, duration, errors = [] } = task.result ?? {};
  report('ended', { id: task.id, name: nameOf(task), state, duration, errors: errors.map(describeError) });
};

/** @param {Test} test */
const reportStart = test => {
  const { line, column } = test.location ?? {};
  const stack = `  at ${location.origin}/${encodeURI(request.file)}:${line}:${column}`;
  // A timeout of 0 means none.
  report('started', { id: test.id, name: nameOf(test), timeout: Math.min(test.timeout || Infinity, 1e9), stack });
};

/** @param {Task} task */
const isChosen = task => !request.filter || (nameOf(task) ?? '').toLowerCase().includes(request.filter.toLowerCase());

/** @param {File} file */
const listTests = file => {
  for (const test of getTests(file)) {
    if (isChosen(test)) report('found', { id: test.id, name: nameOf(test) });
    else test.mode = 'skip';
  }
  for (const suite of request.filter ? getSuites(file) : []) {
    if (!suite.result && !getTests(suite).some(isChosen)) suite.mode = 'skip';
  }
};

const forwardConsole = () => {
  for (const method of /** @type {const} */ (['debug', 'log', 'info', 'warn', 'error'])) {
    console[method] = (...values) => {
      const test = getCurrentTest();
      report('console', { text: `console.${method}${test ? ` in "${test.name}"` : ''}: ${format(...values)}` });
    };
  }
};

/** Errors that no test catches, as in a timer or an event handler. They fail the file. */
const collectStrayErrors = () => {
  /** @type {unknown[]} */
  const errors = [];
  // A test that expects one says so with preventDefault(), in a listener that runs after this one.
  const collect = (/** @type {Event} */ event, /** @type {unknown} */ error) =>
    setTimeout(() => event.defaultPrevented || errors.push(error));
  // The browser also tells of a ResizeObserver that needs another frame this way, and then there is no error.
  addEventListener('error', event => event.error != null && collect(event, event.error));
  addEventListener('unhandledrejection', event => collect(event, event.reason));
  return errors;
};

/** @param {() => Promise<unknown>} load */
const loadInTime = load =>
  new Promise((resolve, reject) => {
    setTimeout(() => reject(Error(`The file did not finish loading in ${LOAD_TIMEOUT / 1000} s.`)), LOAD_TIMEOUT);
    load().then(resolve, reject);
  });

/** @returns {VitestRunnerConfig} */
const configure = () => ({
  root: '/',
  name: undefined,
  setupFiles: [],
  passWithNoTests: false,
  testNamePattern: undefined,
  allowOnly: request.allowOnly,
  sequence: { seed: 0, hooks: 'stack', setupFiles: 'list' },
  chaiConfig: undefined,
  maxConcurrency: 5,
  testTimeout: TEST_TIMEOUT,
  hookTimeout: HOOK_TIMEOUT,
  retry: 0,
  includeTaskLocation: true,
  diffOptions: { expand: false },
  tags: [],
  tagsFilter: undefined,
  strictTags: false,
});

/** @param {Record<string, () => Promise<unknown>>} loaders Imports each test file, by its name. */
export const run = async loaders => {
  setSafeTimers();
  forwardConsole();
  const strayErrors = collectStrayErrors();

  /** @type {VitestRunner} */
  const runner = {
    config: configure(),
    importFile: () => loadInTime(loaders[request.file]),
    onCollected: ([file]) => {
      listTests(file);
      // From here on every wait has a timeout, so only a busy page falls silent.
      setInterval(() => report('alive'), HEARTBEAT);
    },
    extendTaskContext: context => Object.assign(context, { expect }),
    onBeforeRunTask: reportStart,
    onBeforeTryTask: resetAssertions,
    onAfterTryTask: checkAssertions,
    onAfterRunTask: test => {
      if (!test.concurrent) unmountAll();
      reportEnd(test);
    },
  };
  const [file] = await startTests([`/${encodeURI(request.file)}`], runner);

  for (const test of getTests(file).filter(isChosen)) reportEnd(test);
  for (const suite of getSuites(file).filter(suite => suite.result?.errors?.length)) reportEnd(suite);
  // A rejection that nobody handles is known only a task later, and is collected in the one after that.
  for (let turn = 0; turn < 3; turn++) await new Promise(resolve => setTimeout(resolve));
  if (strayErrors.length > 0) {
    const errors = strayErrors.map(error => describeError(processError(error)));
    report('ended', { id: 'stray', name: '(an error that nothing caught)', state: 'fail', errors });
  }
  report('done');
};
