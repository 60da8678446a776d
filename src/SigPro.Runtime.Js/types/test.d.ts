// `sigpro/test`: the part of Vitest's interface that `sigpro test` has, and `render`.

import type { SigPro } from './core.js';

type Awaitable<T> = T | PromiseLike<T>;
type Procedure = (...args: any[]) => any;

export interface Rendered {
  /** The element that holds the view. It is in the document. */
  container: HTMLElement;
  unmount(): void;
}

/** Mounts a view until the end of the test. */
export function render(view: Parameters<SigPro['mount']>[0]): Rendered;

export interface TestContext {
  readonly task: { readonly name: string };
  /** Aborted when the test times out. */
  readonly signal: AbortSignal;
  readonly expect: Expect;
  skip(note?: string): never;
  onTestFinished: typeof onTestFinished;
}

export interface TestOptions {
  /** In milliseconds; 5000 by default. */
  timeout?: number;
  retry?: number;
  repeats?: number;
  skip?: boolean;
  only?: boolean;
}

interface Declare<Args extends readonly unknown[]> {
  (name: string, body?: (...args: Args) => unknown, timeout?: number): void;
  (name: string, options: TestOptions, body: (...args: Args) => unknown): void;
}

interface Modifiers<Self> {
  readonly skip: Self;
  readonly only: Self;
  readonly todo: Self;
  readonly concurrent: Self;
  skipIf(condition: unknown): Self;
  runIf(condition: unknown): Self;
  each<Row extends readonly unknown[] | [unknown]>(rows: readonly Row[]): Declare<Row>;
  each<Row>(rows: readonly Row[]): Declare<[Row]>;
  each(table: TemplateStringsArray, ...values: unknown[]): Declare<[any]>;
}

export interface Test<Context = TestContext> extends Declare<[Context]>, Modifiers<Test<Context>> {
  /** Passes only if the body throws. */
  readonly fails: Test<Context>;
  for<Row>(rows: readonly Row[]): Declare<[Row, Context]>;
  extend<Fixtures extends object>(fixtures: {
    [Name in keyof Fixtures]:
      Fixtures[Name] | ((context: Context & Fixtures, use: (value: Fixtures[Name]) => Promise<void>) => Promise<void>);
  }): Test<Context & Fixtures>;
}

export interface Describe extends Declare<[]>, Modifiers<Describe> {}

export const test: Test;
export const it: Test;
export const describe: Describe;

/** A function that the hook returns runs after the tests. */
export function beforeAll(hook: () => unknown, timeout?: number): void;
export function afterAll(hook: () => unknown, timeout?: number): void;
export function beforeEach(hook: (context: TestContext) => unknown, timeout?: number): void;
export function afterEach(hook: (context: TestContext) => unknown, timeout?: number): void;
export function onTestFinished(hook: () => unknown, timeout?: number): void;

/** Add to this interface what you give to `expect.extend`. */
export interface Matchers<Result = void> {
  toBe(expected: unknown): Result;
  toEqual(expected: unknown): Result;
  toStrictEqual(expected: unknown): Result;
  toMatchObject(expected: object): Result;
  toBeOneOf(choices: readonly unknown[]): Result;
  toSatisfy(predicate: (value: any) => boolean, message?: string): Result;
  toBeTruthy(): Result;
  toBeFalsy(): Result;
  toBeDefined(): Result;
  toBeUndefined(): Result;
  toBeNull(): Result;
  toBeNullable(): Result;
  toBeNaN(): Result;
  toBeTypeOf(type: 'bigint' | 'boolean' | 'function' | 'number' | 'object' | 'string' | 'symbol' | 'undefined'): Result;
  toBeInstanceOf(type: Function): Result;
  toBeCloseTo(expected: number, digits?: number): Result;
  toBeGreaterThan(bound: number | bigint): Result;
  toBeGreaterThanOrEqual(bound: number | bigint): Result;
  toBeLessThan(bound: number | bigint): Result;
  toBeLessThanOrEqual(bound: number | bigint): Result;
  toContain(item: unknown): Result;
  toContainEqual(item: unknown): Result;
  toHaveLength(length: number): Result;
  toHaveProperty(path: string | readonly (string | number)[], value?: unknown): Result;
  toMatch(pattern: string | RegExp): Result;
  toThrow(expected?: unknown): Result;
  toThrowError(expected?: unknown): Result;
  toHaveBeenCalled(): Result;
  toHaveBeenCalledOnce(): Result;
  toHaveBeenCalledTimes(count: number): Result;
  toHaveBeenCalledWith(...args: unknown[]): Result;
  toHaveBeenCalledExactlyOnceWith(...args: unknown[]): Result;
  toHaveBeenLastCalledWith(...args: unknown[]): Result;
  toHaveBeenNthCalledWith(call: number, ...args: unknown[]): Result;
  toHaveBeenCalledBefore(other: Spy<any>): Result;
  toHaveBeenCalledAfter(other: Spy<any>): Result;
  toHaveReturned(): Result;
  toHaveReturnedTimes(count: number): Result;
  toHaveReturnedWith(value: unknown): Result;
  toHaveLastReturnedWith(value: unknown): Result;
  toHaveNthReturnedWith(call: number, value: unknown): Result;
  toHaveResolved(): Result;
  toHaveResolvedWith(value: unknown): Result;
}

export interface Assertion<Result = void> extends Matchers<Result> {
  readonly not: Assertion<Result>;
  readonly resolves: Assertion<Promise<void>>;
  readonly rejects: Assertion<Promise<void>>;
}

/** These stand for a value inside what is expected. */
interface Patterns {
  arrayContaining(items: readonly unknown[]): any;
  objectContaining(members: object): any;
  stringContaining(part: string): any;
  stringMatching(pattern: string | RegExp): any;
  closeTo(expected: number, digits?: number): any;
}

export interface Expect extends Patterns {
  (actual: unknown, message?: string): Assertion;
  /** The test fails, but goes on. */
  soft(actual: unknown, message?: string): Assertion;
  readonly not: Patterns;
  any(type: unknown): any;
  anything(): any;
  assertions(count: number): void;
  hasAssertions(): void;
  unreachable(message?: string): never;
  extend(
    matchers: Record<string, (actual: any, ...args: any[]) => Awaitable<{ pass: boolean; message(): string }>>,
  ): void;
}

export const expect: Expect;

/** Chai's `assert`. */
export const assert: { (condition: unknown, message?: string): asserts condition } & Record<string, Procedure>;

export interface Spy<F extends Procedure = Procedure> {
  readonly mock: {
    calls: Parameters<F>[];
    lastCall: Parameters<F> | undefined;
    results: { type: 'return' | 'throw' | 'incomplete'; value: any }[];
    contexts: unknown[];
  };
  mockName(name: string): this;
  mockImplementation(body: F): this;
  mockImplementationOnce(body: F): this;
  mockReturnThis(): this;
  mockReturnValue(value: ReturnType<F>): this;
  mockReturnValueOnce(value: ReturnType<F>): this;
  mockResolvedValue(value: Awaited<ReturnType<F>>): this;
  mockResolvedValueOnce(value: Awaited<ReturnType<F>>): this;
  mockRejectedValue(error: unknown): this;
  mockRejectedValueOnce(error: unknown): this;
  mockClear(): this;
  mockReset(): this;
  mockRestore(): void;
}

export interface Mock<F extends Procedure = Procedure> extends Spy<F> {
  (...args: Parameters<F>): ReturnType<F>;
}

export interface Vi {
  fn<F extends Procedure = Procedure>(body?: F): Mock<F>;
  spyOn<T extends object, Name extends keyof T>(object: T, name: Name, access: 'get'): Spy<() => T[Name]>;
  spyOn<T extends object, Name extends keyof T>(object: T, name: Name, access: 'set'): Spy<(value: T[Name]) => void>;
  spyOn<T extends object, Name extends keyof T>(object: T, name: Name): Mock<Extract<T[Name], Procedure>>;
  mocked<F extends Procedure>(spy: F): Mock<F>;
  isMockFunction(value: unknown): value is Mock;
  clearAllMocks(): void;
  resetAllMocks(): void;
  restoreAllMocks(): void;
  stubGlobal(name: PropertyKey, value: unknown): void;
  unstubAllGlobals(): void;
  /** Calls `check` until it does not throw, for a second by default. */
  waitFor<T>(check: () => Awaitable<T>, options?: number | { timeout?: number; interval?: number }): Promise<T>;
}

export const vi: Vi;
