import type { Child, Props, Reactive, Tag, Tags } from './elements.js';

export type { Child, ClassValue, Props, Reactive, StyleValue, Tag } from './elements.js';
export * from './tags.js';

/** Reads a value, and subscribes the running computation to it. */
export type Reader<T> = () => T;

export interface Signal<T> {
  /** Writes a value, or what a function makes of the old one. */
  (next: T | ((old: T) => T)): void;
  /** Reads. It is the last overload because TypeScript infers from that one. */
  (): T;
}

export type Params = Record<string, string>;

/** A child, or a function of `Argument` that gives one. */
export type View<Argument> = Child | ((argument: Argument) => Child);

export type PageModule = PromiseLike<Child | { default: View<any> | ((params: any) => PromiseLike<Child>) }>;

export interface Route {
  /** Fixed segments, `:name` segments, and a last `*` or `*name`. */
  path: string;
  component: Exclude<Child, Function> | PageModule | ((params: Params) => Child | PageModule);
  /** Outermost first. */
  layouts?: readonly Layout[];
}

export interface LayoutProps {
  /** The page, in the layouts below this one. */
  children: Child;
  /** The current page's params. A function, since the layout stays while they change. */
  params: Reader<Params>;
}

/** What `layout` returns. */
export interface Layout {
  load(): Promise<{ default: View<LayoutProps> }>;
  module?: { default: View<LayoutProps> };
}

/** What `browserHistory` returns. */
export type History = (routes: readonly Route[], options: RouterOptions) => HTMLDivElement;

export interface RouterOptions {
  history?: History;
  /** Shown while a page loads. */
  loading?: Child;
  /** Shown when a page fails to load. */
  error?: View<any>;
}

export interface Router {
  /** An element that shows the route matching the URL. */
  (routes: readonly Route[], options?: RouterOptions): HTMLDivElement;
  /** Navigates, with or without the first slash. */
  go(path: string): void;
  /** The current path, without its query. */
  path: Reader<string>;
}

export type Plugin = ($: SigPro) => unknown;

export interface SigPro {
  /** Runs `fn` now and again when what it read changes, and returns a reader of its last result. */
  <T>(fn: () => T): Reader<T>;
  /** A signal; with a key, kept as JSON in `localStorage`. */
  <T>(value: T, key?: string): Signal<T>;
  <T = undefined>(): Signal<T | undefined>;

  html<Name extends keyof HTMLElementTagNameMap>(
    tag: Name,
    props: Props<HTMLElementTagNameMap[Name]> | null,
    ...children: Child[]
  ): HTMLElementTagNameMap[Name];
  html<Name extends keyof HTMLElementTagNameMap>(tag: Name, ...children: Child[]): HTMLElementTagNameMap[Name];
  html(tag: string, props: Props<HTMLElement> | null, ...children: Child[]): HTMLElement;
  html(tag: string, ...children: Child[]): HTMLElement;

  /** Empties the target, draws into it, and returns a function that undoes it. */
  mount(view: Child, target?: Element | ShadowRoot | string | null): () => void;
  router: Router;
  /** Calls functions with `$` and loads script URLs, in order. */
  plugin(plugins: Plugin | string | readonly (Plugin | string)[]): Promise<SigPro>;
}

export const $: SigPro;

/** Groups writes: what depends on them runs once, at the end. */
export function batch<T>(fn: () => T): T;

/** Reads without subscribing. */
export function untrack<T>(fn: () => T): T;

/** An owner that you dispose yourself. Returns what `fn` returns, or `dispose` when that is nothing. */
export function root<T>(fn: (dispose: () => void) => T): [T] extends [void] ? () => void : T;

/** A value that is computed only when it is read. */
export function memo<T>(fn: () => T): Reader<T>;

/** Calls back on each change, not at the start. Returns a function that stops it. */
export function watch<T>(source: () => T, callback: (next: T, old: T) => unknown): () => void;

/** Runs once the nodes are in the document, before they are painted. A function that it returns is a clean-up. */
export function onMount(fn: () => unknown): void;

/** Runs when the owner runs again or ends. */
export function onCleanup(fn: () => unknown): void;

export type List<T> = Reactive<Iterable<T> | false | null | undefined>;
export type RenderItem<T> = (item: T, $index: Reader<number>, $item: Reader<T>) => Child;
export type Key<T> = ((item: T, index: number) => unknown) | keyof T;

/**
 * A keyed list, by identity unless `key` is given. `render` runs once an item; `$item` follows a new object of the same
 * key.
 */
export function each<T>(list: List<T>, render: RenderItem<T>, key?: Key<T>): () => Child;

/** Draws one of two branches, anew only when the branch changes. */
export function when(test: unknown, then: Child, otherwise?: Child): () => Child;

/** Draws the case that the value names, or `default`. */
export function match<T extends string | number | boolean | null | undefined>(
  value: Reactive<T>,
  cases: { [Name in `${NoInfer<T>}` | 'default']?: Child },
): () => Child;

/** A deeply reactive plain object or array, tracked by property. */
export function store<T extends object>(object: T): T;

export interface Resource<T> {
  /** The last data; it stays during a later run and after a failure. */
  (): T | undefined;
  loading: Reader<boolean>;
  /** What the latest run failed with. */
  error: Reader<any>;
  reload(): void;
}

/** Async data. Runs again when what it read before its first `await` changes, and aborts the old run. */
export function resource<T>(fetcher: (run: { signal: AbortSignal }) => T | PromiseLike<T>): Resource<T>;

export interface PersistedOptions {
  storage?: 'local' | 'session' | Pick<Storage, 'getItem' | 'setItem'>;
}

/** A signal kept as JSON in storage, in step across tabs. */
export function persisted<T>(value: T, key: Reactive<string>, options?: PersistedOptions): Signal<T>;

export interface Context<T> {
  /** Runs `fn`; `use` gives `value` in it and in all that it creates. */
  provide<Result>(value: T, fn: () => Result): Result;
  use(): T;
}

/** A value passed down the owner tree. */
export function context<T>(fallback: T): Context<T>;
export function context<T>(): Context<T | undefined>;

/** Draws `fn`, or `fallback` once it or anything that it created throws. `reset` tries again. */
export function boundary(
  fn: () => Child,
  fallback: Exclude<Child, Function> | ((error: any, reset: () => void) => Child),
): () => Child;

/** Draws at the end of another element, until the owner ends. */
export function portal(target: Element | ShadowRoot | string, ...children: Child[]): null;

/** Markup as nodes. Never give it text that a user wrote. */
export function rawHtml(markup: Reactive<string | null | undefined>): Child;

/** A function for any HTML tag. `tags.myWidget` makes `<my-widget>`. */
export const tags: Tags<HTMLElementTagNameMap, HTMLElement>;

/** A function for any SVG tag. Called itself, it makes `<svg>`. */
export const svg: Tag<SVGSVGElement> & Tags<SVGElementTagNameMap, SVGElement>;

/** A function for any MathML tag. Called itself, it makes `<math>`. */
export const mathml: Tag<MathMLElement> & Tags<MathMLElementTagNameMap, MathMLElement>;

/** Makes an existing element reactive. Classes add to its own; children, if given, replace its own. */
export function bind<E extends Element = HTMLElement>(
  target: E | string,
  props: Props<E> | null,
  ...children: Child[]
): E;

export type Attributes = readonly string[] | Readonly<Record<string, string | number | boolean | null>>;

type Widened<T> = T extends boolean ? boolean : T extends number ? number : T extends string ? string : string | null;

export type ElementProps<A extends Attributes> = { host: HTMLElement; children: Node[] } & (A extends readonly string[]
  ? { [Name in A[number]]: Reader<string | null> }
  : { [Name in keyof A]: Reader<Widened<A[Name]>> });

export interface ElementOptions<A extends Attributes> {
  /** Names, or names with defaults whose types say how to read the text. `maxItems` is the attribute `max-items`. */
  attributes?: A;
  shadow?: boolean | Partial<ShadowRootInit>;
  /** CSS for the shadow root, which it implies. */
  styles?: string;
}

/** Defines a custom element. */
export function element<const A extends Attributes = []>(
  name: string,
  component: (props: ElementProps<A>, children: Node[]) => Child,
  options?: ElementOptions<A>,
): CustomElementConstructor;

/** Real paths for `$.router(routes, { history })`. Without `base` it follows the page's `<base href>`. */
export function browserHistory(base?: string): History;

/** A layout for `Route.layouts`. `virtual:sigpro-routes` calls it for each `_layout.js`. */
export function layout(load: () => PromiseLike<{ default: View<LayoutProps> }>): Layout;

/** The URL's query. Reactive. */
export function query(): URLSearchParams;

/** Navigates in place of the current history entry, so that Back skips it. */
export function redirect(path: string): void;

export {};
