import {
  ASYMMETRIC_MATCHERS_OBJECT,
  GLOBAL_EXPECT,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
  addCustomEqualityTesters,
  chai,
  customMatchers,
  getState,
  setState,
} from '@vitest/expect';
import { getCurrentTest } from '@vitest/runner';

chai.use(JestExtend);
chai.use(JestChaiExpect);
chai.use(JestAsymmetricMatchers);

/** What `expect.assertions` and `expect.hasAssertions` have asked of this test. @type {(() => void)[]} */
let demands = [];

const assertionCount = () => getState(expect).assertionCalls;

/** The matchers find their state and each other on this function. @type {any} */
export const expect = (/** @type {unknown} */ value, /** @type {string} */ message) => {
  setState({ assertionCalls: assertionCount() + 1 }, expect);
  const assertion = /** @type {any} */ (chai.expect(value, message));
  const test = getCurrentTest();
  // The test waits for `resolves` and `rejects`, and collects what `soft` lets pass.
  return test ? assertion.withTest(test) : assertion;
};

/**
 * @param {(count: number) => boolean} isMet
 * @param {string} wanted
 */
const demand = (isMet, wanted) => {
  // Made now, so that its stack leads to the user's line.
  const error = Error(`Expected ${wanted}`);
  demands.push(() => {
    if (!isMet(assertionCount()))
      throw Object.assign(error, { message: `Expected ${wanted}, and the test made ${assertionCount()}.` });
  });
};

Object.assign(expect, chai.expect, /** @type {any} */ (globalThis)[ASYMMETRIC_MATCHERS_OBJECT], {
  getState: () => getState(expect),
  setState: (/** @type {object} */ state) => setState(state, expect),
  extend: (/** @type {object} */ matchers) => /** @type {any} */ (chai.expect).extend(expect, matchers),
  addEqualityTesters: addCustomEqualityTesters,
  soft: (/** @type {unknown[]} */ ...args) => expect(...args).withContext({ soft: true }),
  unreachable: (message = 'This line should not be reached.') => chai.assert.fail(message),
  assertions: (/** @type {number} */ wanted) => demand(count => count === wanted, `${wanted} assertions`),
  hasAssertions: () => demand(count => count > 0, 'an assertion'),
});
Object.defineProperty(globalThis, GLOBAL_EXPECT, { value: expect, configurable: true });

export const resetAssertions = () => {
  demands = [];
  setState({ assertionCalls: 0 }, expect);
};

export const checkAssertions = () => demands.forEach(check => check());

resetAssertions();
expect.extend(customMatchers);
