// The floor: the least that the DOM needs for each step.
import { ROW } from './markup.js';

export const start = table => {
  const body = table.createTBody();
  const template = Object.assign(document.createElement('template'), { innerHTML: ROW }).content.firstChild;
  const linkOf = row => row.firstChild.nextSibling.firstChild;
  let selected;

  body.addEventListener('click', ({ target }) => {
    const row = target.closest('tr');
    if (target !== linkOf(row)) return row.remove();
    selected?.removeAttribute('class');
    (selected = row).className = 'selected';
  });

  return {
    create: items => {
      for (const { id, label } of items) {
        const row = template.cloneNode(true);
        row.firstChild.textContent = id;
        linkOf(row).textContent = label;
        body.append(row);
      }
    },
    update: () => {
      for (let index = 0, rows = body.children; index < rows.length; index += 10)
        linkOf(rows[index]).firstChild.data += '!';
    },
    swap: (first, second) => {
      const upper = body.children[first];
      const lower = body.children[second];
      const next = lower.nextSibling;
      body.insertBefore(lower, upper);
      body.insertBefore(upper, next);
    },
    clear: () => body.replaceChildren(),
  };
};
