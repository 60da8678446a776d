// Written the way Solid's JSX compiler writes it: a cloned template, delegated events and a selector.
import { batch, createSelector, createSignal, For } from 'solid-js';
import { className, createComponent, delegateEvents, effect, insert, render, template } from 'solid-js/web';
import { ROW } from './markup.js';

const cloneRow = template(ROW);
delegateEvents(['click']);

export const start = table => {
  const [rows, setRows] = createSignal([]);
  const [selected, setSelected] = createSignal();

  render(() => {
    const isSelected = createSelector(selected);
    const body = document.createElement('tbody');
    insert(
      body,
      createComponent(For, {
        get each() {
          return rows();
        },
        children: row => {
          const element = cloneRow();
          const idCell = element.firstChild;
          const link = idCell.nextSibling.firstChild;
          idCell.textContent = row.id;
          link.$$click = () => setSelected(row.id);
          insert(link, row.label);
          idCell.nextSibling.nextSibling.firstChild.$$click = () => setRows(all => all.toSpliced(all.indexOf(row), 1));
          effect(old => {
            const name = isSelected(row.id) ? 'selected' : undefined;
            if (name !== old) className(element, name);
            return name;
          });
          return element;
        },
      }),
    );
    return body;
  }, table);

  return {
    create: items =>
      setRows(
        items.map(({ id, label: text }) => {
          const [label, setLabel] = createSignal(text);
          return { id, label, setLabel };
        }),
      ),
    update: () =>
      batch(() => {
        for (let index = 0, all = rows(); index < all.length; index += 10) all[index].setLabel(label => `${label}!`);
      }),
    swap: (first, second) => setRows(all => all.with(first, all[second]).with(second, all[first])),
    clear: () => setRows([]),
  };
};
