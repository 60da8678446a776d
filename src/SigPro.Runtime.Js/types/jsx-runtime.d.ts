import type { Child, ClassValue, Handler, Props } from './elements.js';

export function jsx(
  type: string | ((props: any, children: any) => Child),
  props: Record<string, any>,
  key?: unknown,
): any;
export { jsx as jsxs, jsx as jsxDEV };

export function Fragment(props: { children?: Child }): Child;

/** The events whose names have several words. `onKeyDown` is the same as `onkeydown`. */
type CamelCaseEvent =
  | 'KeyDown'
  | 'KeyUp'
  | 'FocusIn'
  | 'FocusOut'
  | 'BeforeInput'
  | 'ContextMenu'
  | 'DblClick'
  | 'AnimationEnd'
  | 'TransitionEnd'
  | `Mouse${'Down' | 'Up' | 'Move' | 'Enter' | 'Leave' | 'Over' | 'Out'}`
  | `Pointer${'Down' | 'Up' | 'Move' | 'Enter' | 'Leave' | 'Over' | 'Out' | 'Cancel'}`
  | `Touch${'Start' | 'Move' | 'End' | 'Cancel'}`
  | `Drag${'Start' | 'Enter' | 'Over' | 'Leave' | 'End'}`;

type JsxProps<E> = Props<E> & { children?: Child; className?: ClassValue } & {
  [Name in CamelCaseEvent | Capitalize<keyof HTMLElementEventMap> as `on${Name}`]?: Handler<
    E,
    HTMLElementEventMap[Lowercase<Name> & keyof HTMLElementEventMap]
  >;
};

type ElementsByName = HTMLElementTagNameMap &
  Omit<SVGElementTagNameMap & MathMLElementTagNameMap, keyof HTMLElementTagNameMap>;
type KnownElements = { [Name in keyof ElementsByName]: JsxProps<ElementsByName[Name]> };

export namespace JSX {
  /**
   * TypeScript has one type for all JSX expressions. A tag gives an element; a component gives whatever child it
   * returns.
   */
  type Element = Child;
  type ElementType = keyof IntrinsicElements | ((props: any, children: any) => Child);

  interface ElementChildrenAttribute {
    children: unknown;
  }

  interface IntrinsicAttributes {
    key?: unknown;
  }

  interface IntrinsicElements extends KnownElements {
    [customElement: `${string}-${string}`]: JsxProps<any>;
  }
}

export {};
