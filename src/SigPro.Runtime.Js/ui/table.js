import { each } from '../dom/each.js';
import { html } from '../dom/html.js';
import { when } from '../dom/flow.js';
import { button, div, span, table, tbody, td, th, thead, tr } from '../dom/tags.js';
import { signal, unwrap } from '../reactive/signal.js';
import { component, styled } from './component.js';

/** @typedef {import('../types/ui.js').Column<any>} Column */
/** @typedef {import('../types/core.js').Signal<import('../types/ui.js').Sort | null>} SortSignal */

/** @type {(column: Column, row: any) => any} */
const valueOf = (column, row) => (column.value ? column.value(row) : row[column.key]);

/**
 * Text is in the order of the user's language, with "item 9" before "item 10". Empty cells come last both ways.
 * @type {(rows: any[], column: Column, descending?: boolean) => any[]}
 */
const sorted = (rows, column, descending) => {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return rows
    .map(row => [valueOf(column, row), row])
    .sort(([a], [b]) => {
      if (a == null || b == null) return Number(a == null) - Number(b == null);
      const order = typeof a === 'string' || typeof b === 'string' ? compare(a, b) : Number(a > b) - Number(a < b);
      return descending ? -order : order;
    })
    .map(([, row]) => row);
};

/** @type {(column: Column, $sort: SortSignal) => HTMLElement} */
const drawHeading = ({ key, label = key, sortable = true, class: look }, $sort) => {
  const direction = () => ($sort()?.key !== key ? null : $sort()?.descending ? 'descending' : 'ascending');
  const sort = () => $sort({ key, descending: direction() === 'ascending' });
  const sign = () => (direction() === 'descending' ? '↓' : '↑');
  const arrow = span(
    { 'aria-hidden': true, class: [`ms-1 inline-block w-3`, () => !direction() && `invisible`] },
    sign,
  );
  const content = sortable
    ? button({ type: 'button', class: `cursor-pointer hover:underline`, onclick: sort }, label, arrow)
    : label;
  return th({ scope: 'col', class: look, 'aria-sort': direction }, content);
};

/** @type {(column: Column, $row: () => any) => HTMLElement} */
const drawCell = (column, $row) =>
  td({ class: column.class }, () => (column.render ? column.render($row()) : String(valueOf(column, $row()) ?? '')));

/** @type {typeof import('../types/ui.js')._table} */
export const _table = /* @__PURE__ */ component(
  ({ columns, rows, rowKey, $sort = signal(null), sortedByCaller, caption, empty, ...props }) => {
    /** @returns {Column[]} */
    const allColumns = () => unwrap(columns);
    const $rows = signal(() => {
      const list = [...(unwrap(rows) || [])];
      const column = !sortedByCaller && allColumns().find(({ key }) => key === $sort()?.key);
      return column ? sorted(list, column, $sort().descending) : list;
    });

    // A wide table scrolls, and the keyboard can scroll only what holds the focus.
    return div(
      {
        class: `overflow-x-auto`,
        tabindex: () => (allColumns().every(column => column.sortable === false) ? 0 : null),
      },
      table(
        styled(`table`, props),
        caption != null && html('caption', { class: `pb-2 text-start font-medium` }, caption),
        thead({ class: `text-base-content/80` }, tr(each(allColumns, column => drawHeading(column, $sort)))),
        tbody(
          each($rows, (_, __, $row) => tr(each(allColumns, column => drawCell(column, $row))), rowKey),
          empty != null &&
            when(
              () => !$rows().length,
              () => tr(td({ colspan: () => allColumns().length, class: `text-center` }, empty)),
            ),
        ),
      ),
    );
  },
);
