// What `sigpro/test` is under `sigpro test`: Vitest's own runner, matchers and spies, put together for a page.

export { afterAll, afterEach, beforeAll, beforeEach, describe, it, onTestFinished, test } from '@vitest/runner';
export { assert } from 'chai';
export { expect } from './expect.js';
export { render } from './render.js';
export { vi } from './vi.js';
