// What `sigpro/test` is under Vitest itself, so that the same test files run there.

// @ts-expect-error Only a project that uses Vitest has it.
import * as vitest from 'vitest';
import { unmountAll } from './render.js';

export const { afterAll, afterEach, assert, beforeAll, beforeEach, describe, expect, it, onTestFinished, test, vi } =
  vitest;
export { render } from './render.js';

afterEach(unmountAll);
