import { clearAllMocks, fn, isMockFunction, resetAllMocks, restoreAllMocks, spyOn } from '@vitest/spy';

/** What each stubbed global was before. @type {Map<PropertyKey, PropertyDescriptor | undefined>} */
const originals = new Map();

/** @param {string} name */
const missing = name => () => {
  throw Error(
    `vi.${name} is not part of sigpro/test. Use vi.fn, vi.spyOn or vi.stubGlobal, or run this file with Vitest.`,
  );
};

/** @type {import('../types/test.js').Vi['waitFor']} */
const waitFor = async (check, options = {}) => {
  const { timeout = 1000, interval = 20 } = typeof options === 'number' ? { timeout: options } : options;
  const deadline = performance.now() + timeout;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (performance.now() >= deadline) throw error;
    }
    await new Promise(resolve => setTimeout(resolve, interval));
  }
};

export const vi = {
  fn,
  spyOn,
  isMockFunction,
  clearAllMocks,
  resetAllMocks,
  restoreAllMocks,
  waitFor,
  mocked: (/** @type {unknown} */ value) => value,

  /**
   * @param {PropertyKey} name
   * @param {unknown} value
   */
  stubGlobal(name, value) {
    if (!originals.has(name)) originals.set(name, Object.getOwnPropertyDescriptor(globalThis, name));
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true, enumerable: true });
  },

  unstubAllGlobals() {
    for (const [name, original] of originals) {
      if (original) Object.defineProperty(globalThis, name, original);
      else Reflect.deleteProperty(globalThis, name);
    }
    originals.clear();
  },

  mock: missing('mock'),
  doMock: missing('doMock'),
  useFakeTimers: missing('useFakeTimers'),
  setSystemTime: missing('setSystemTime'),
};
