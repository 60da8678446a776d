import type { Key, List, Plugin, Signal } from './core.js';
import type { Child, ClassValue, CommonProps, Listeners, Reactive } from './elements.js';

/** Adds every component as a global. */
export const UI: Plugin;

/** A component's own props, then those that go to its main element. */
export type KitProps<Own, Main> = Own &
  Omit<CommonProps<Main> & Listeners<Main>, keyof Own> & { children?: Child; [attribute: string]: unknown };

export interface Component<Own, Main, Root = Main> {
  (props: KitProps<Own, Main> | null, ...children: Child[]): Root;
  (...children: Child[]): Root;
}

export interface ControlProps {
  label?: Child;
  /** A message, shown below the control in the error style. */
  $error?: Reactive<string | false | null | undefined>;
}

export interface FieldProps extends ControlProps {
  /** A tooltip, shown on hover and on focus. */
  tip?: Reactive<string>;
}

export interface Option<T> {
  value: T;
  label?: Child;
  disabled?: Reactive<boolean>;
}

export interface SelectProps<T> extends FieldProps {
  options: List<Option<T> | (T & (string | number))>;
  /** Shown while no option has the value. */
  placeholder?: Child;
  /** Two-way. With `multiple`, an array. */
  $value?: Reactive<NoInfer<T> | readonly NoInfer<T>[] | null | undefined> | (() => unknown);
}

export interface TabItem {
  label: Child;
  active?: Reactive<boolean>;
  disabled?: Reactive<boolean>;
  onclick?: (event: MouseEvent) => unknown;
  /** The id of the panel that the tab shows. */
  controls?: string;
}

export interface MenuItem extends Omit<TabItem, 'controls'> {
  icon?: Child;
  /** Makes the item a link. */
  href?: string;
}

export interface AlertProps {
  type?: Reactive<'info' | 'success' | 'warning' | 'error' | undefined>;
  icon?: Child;
  closeLabel?: string;
}

export interface Column<Row> {
  /** The property to show and to sort by, or with `value` any name. */
  key: (keyof Row & string) | (string & {});
  label?: Child;
  value?: (row: Row) => unknown;
  render?: (row: Row) => Child;
  /** True unless it is set. */
  sortable?: boolean;
  class?: ClassValue;
}

export interface Sort {
  key: string;
  descending?: boolean;
}

export interface TableProps<Row> {
  columns: Reactive<readonly Column<NoInfer<Row>>[]>;
  rows: List<Row>;
  rowKey?: Key<NoInfer<Row>>;
  $sort?: Signal<Sort | null> | Signal<Sort>;
  /** The rows come in the order of `$sort` already, as from a server. */
  sortedByCaller?: boolean;
  caption?: Child;
  /** Shown when there are no rows. */
  empty?: Child;
}

/** RFC 9457, with the `errors` that ASP.NET Core's validation adds. */
export interface ProblemDetails {
  title?: string;
  detail?: string;
  status?: number;
  errors?: Record<string, string | readonly string[]>;
}

export interface FormProps {
  /** Return the `Response` of your request, or problem details. */
  onsubmit?: (event: SubmitEvent, data: FormData) => unknown;
  /** Gets what `onsubmit` returned, when that was no problem. */
  onsuccess?: (result: any) => unknown;
  /** True while `onsubmit` runs. */
  $busy?: Signal<boolean>;
  /** The problem that is shown. */
  $problem?: Signal<ProblemDetails | null>;
  /** Shown for a failure that has no message. */
  failureText?: string;
}

export const _accordion: Component<
  { title?: Child; open?: Reactive<boolean>; $open?: Signal<boolean>; name?: string },
  HTMLDetailsElement
>;
export const _alert: Component<AlertProps & { ondismiss?: () => unknown }, HTMLDivElement>;
export const _badge: Component<{}, HTMLSpanElement>;
export const _button: Component<
  { $loading?: Reactive<boolean>; $disabled?: Reactive<boolean>; icon?: Child; badge?: Child; badgeClass?: ClassValue },
  HTMLButtonElement
>;
export const _card: Component<{ title?: Child; image?: Child; actions?: Child }, HTMLDivElement>;
export const _checkbox: Component<ControlProps & { $value?: Reactive<boolean> }, HTMLInputElement, HTMLDivElement>;
export const _drawer: Component<
  { id?: string; $open?: Signal<boolean>; content?: Child; side?: Child; sideClass?: ClassValue; label?: string },
  HTMLDivElement
>;
export const _dropdown: Component<{ label?: Child; $open?: Signal<boolean>; buttonClass?: ClassValue }, HTMLDivElement>;
export const _fieldset: Component<{ legend?: Child }, HTMLFieldSetElement>;
/** A form that shows validation problem details at the kit's controls, by their `name`. */
export const _form: Component<FormProps, HTMLFormElement>;
export const _input: Component<FieldProps & { type?: Reactive<string> }, HTMLInputElement, HTMLDivElement>;
export const _menu: Component<{ items?: List<MenuItem> }, HTMLUListElement>;
export const _modal: Component<
  { $open: Signal<boolean>; title?: Child; boxClass?: ClassValue; closeLabel?: string },
  HTMLDialogElement,
  HTMLDivElement
>;
export const _navbar: Component<{}, HTMLElement>;
/** Pages count from 1. */
export const _pagination: Component<
  { $page?: Signal<number>; pages: Reactive<number>; label?: string; previousLabel?: string; nextLabel?: string },
  HTMLElement
>;
/** Without a value it shows activity of unknown length. */
export const _progress: Component<
  { label?: Child; $value?: Reactive<number | null | undefined>; max?: Reactive<number> },
  HTMLProgressElement,
  HTMLElement
>;
export const _radio: Component<
  ControlProps & { name?: string; value?: unknown; $value?: () => unknown },
  HTMLInputElement,
  HTMLDivElement
>;
export const _range: Component<
  FieldProps & { min?: Reactive<number>; max?: Reactive<number>; step?: Reactive<number>; $value?: Reactive<number> },
  HTMLInputElement,
  HTMLDivElement
>;
export function _select<T>(props: KitProps<SelectProps<T>, HTMLSelectElement>): HTMLDivElement;
export function _table<Row>(props: KitProps<TableProps<Row>, HTMLTableElement>): HTMLDivElement;
export const _tabs: Component<{ items: List<TabItem> }, HTMLDivElement>;
export const _textarea: Component<FieldProps, HTMLTextAreaElement, HTMLDivElement>;
/** Sets `data-theme` on the page: the theme that was chosen last, or else the system's. */
export const _themeSwitch: Component<
  {
    light?: string;
    dark?: string;
    storageKey?: string;
    label?: string;
    labels?: { system?: string; light?: string; dark?: string };
  },
  HTMLSelectElement
>;
/** Shows itself in a corner of the page for `duration` milliseconds; with 0, until it is dismissed. */
export const _toast: Component<
  AlertProps & { duration?: number },
  HTMLDivElement,
  HTMLDivElement & { dismiss(): void }
>;
export const _toggle: typeof _checkbox;
export const _tooltip: Component<{ tip: Reactive<string> }, HTMLDivElement>;

declare global {
  var _accordion: typeof import('./ui.js')._accordion;
  var _alert: typeof import('./ui.js')._alert;
  var _badge: typeof import('./ui.js')._badge;
  var _button: typeof import('./ui.js')._button;
  var _card: typeof import('./ui.js')._card;
  var _checkbox: typeof import('./ui.js')._checkbox;
  var _drawer: typeof import('./ui.js')._drawer;
  var _dropdown: typeof import('./ui.js')._dropdown;
  var _fieldset: typeof import('./ui.js')._fieldset;
  var _form: typeof import('./ui.js')._form;
  var _input: typeof import('./ui.js')._input;
  var _menu: typeof import('./ui.js')._menu;
  var _modal: typeof import('./ui.js')._modal;
  var _navbar: typeof import('./ui.js')._navbar;
  var _pagination: typeof import('./ui.js')._pagination;
  var _progress: typeof import('./ui.js')._progress;
  var _radio: typeof import('./ui.js')._radio;
  var _range: typeof import('./ui.js')._range;
  var _select: typeof import('./ui.js')._select;
  var _table: typeof import('./ui.js')._table;
  var _tabs: typeof import('./ui.js')._tabs;
  var _textarea: typeof import('./ui.js')._textarea;
  var _themeSwitch: typeof import('./ui.js')._themeSwitch;
  var _toast: typeof import('./ui.js')._toast;
  var _toggle: typeof import('./ui.js')._toggle;
  var _tooltip: typeof import('./ui.js')._tooltip;
}
