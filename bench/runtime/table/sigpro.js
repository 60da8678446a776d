import { $, a, batch, each, span, store, tbody, td, tr } from 'sigpro/core';

export const start = table => {
  const $rows = $([]);
  // Tracked by property, so that a selection touches two rows, as Solid's createSelector does.
  const selection = store({});
  let selected;
  const select = id => {
    delete selection[selected];
    selection[(selected = id)] = 'selected';
  };

  $.mount(
    () =>
      tbody(
        each($rows, row =>
          tr(
            { class: () => selection[row.id] },
            td({ class: 'id' }, row.id),
            td({ class: 'label' }, a({ onclick: () => select(row.id) }, row.$label)),
            td(
              { class: 'actions' },
              a(
                { onclick: () => $rows(rows => rows.toSpliced(rows.indexOf(row), 1)) },
                span({ class: 'icon', 'aria-hidden': 'true' }, 'x'),
              ),
            ),
            td({ class: 'rest' }),
          ),
        ),
      ),
    table,
  );

  return {
    create: items => $rows(items.map(({ id, label }) => ({ id, $label: $(label) }))),
    update: () =>
      batch(() => {
        for (let index = 0, rows = $rows(); index < rows.length; index += 10) rows[index].$label(label => `${label}!`);
      }),
    swap: (first, second) => $rows(rows => rows.with(first, rows[second]).with(second, rows[first])),
    clear: () => $rows([]),
  };
};
