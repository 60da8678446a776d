/** A value, or a function that gives it and is kept up to date. A signal is such a function. */
export type Reactive<T> = T | (() => T);

/** What can be drawn. Strings are always text; `null`, `undefined` and booleans draw nothing. */
export type Child = string | number | bigint | boolean | null | undefined | Node | readonly Child[] | (() => Child);

/** A string, a list, or a map from names to conditions. */
export type ClassValue =
  | string
  | 0
  | false
  | null
  | undefined
  | readonly ClassValue[]
  | { readonly [name: string]: unknown }
  | (() => ClassValue);

/** Properties in camel case or with hyphens, and custom properties. */
export type StyleValue =
  | string
  | false
  | null
  | undefined
  | { readonly [property: string]: Reactive<string | number | false | null | undefined> };

export type Handler<E, Type> = ((this: E, event: Type & { currentTarget: E }) => unknown) | false | null | undefined;

export type Listeners<E> = {
  [Name in keyof HTMLElementEventMap as `on${Name}`]?: Handler<E, HTMLElementEventMap[Name]>;
};

export interface CommonProps<E> {
  class?: ClassValue;
  /** Added to `class`. */
  $class?: ClassValue;
  style?: Reactive<StyleValue>;
  $style?: Reactive<StyleValue>;
  /** Called with the element once it has its props and children. */
  ref?: (element: E) => unknown;
  /** Two-way. Number and range inputs give numbers (`null` when empty), a multiple select an array of strings. */
  $value?: Reactive<string | number | readonly string[] | null | undefined>;
  /** Two-way. */
  $checked?: Reactive<boolean | null | undefined>;
  /** Two-way, for radios: holds the `value` of the one that is checked. */
  $group?: () => unknown;
  /** Gets the chosen files. Emptying it clears the input. */
  $files?: () => readonly File[] | null | undefined;
  /** Keeps nodes from being taken for props. */
  nodeType?: never;
}

/** Any other name is an attribute, kept up to date when its value is a function. */
export type Props<E> = CommonProps<E> & Listeners<E> & { [attribute: string]: unknown };

export interface Tag<E> {
  (props: Props<E> | null, ...children: Child[]): E;
  (...children: Child[]): E;
}

export type HtmlTag<Name extends keyof HTMLElementTagNameMap> = Tag<HTMLElementTagNameMap[Name]>;

/** A tag function for each known name, with its own element type, and one for any other name. */
export type Tags<Known, Other> = { readonly [Name in keyof Known]: Tag<Known[Name]> } & {
  readonly [name: string]: Tag<Other>;
};
