// A side draws into the table, and gives create(items), update(), swap(a, b) and clear(). Selecting and removing are
// real clicks.

const table = document.querySelector('table');
let lastId = 0;

const items = count => Array.from({ length: count }, () => ({ id: ++lastId, label: `row number ${lastId}` }));
const idAt = index => table.rows[index].cells[0].textContent;
const click = (index, cell) => table.rows[index].cells[cell].firstElementChild.click();

const check = holds => {
  if (!holds) throw new Error('The table is wrong.');
};

export const casesOf = side => {
  const app = side.start(table);

  /**
   * The mean time of a step with its style and layout, from a table of `rows` rows. Quick steps repeat, as the clock is
   * coarse.
   */
  const timed = (rows, repeats, step) => async () => {
    app.clear();
    app.create(items(rows));
    await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
    const started = performance.now();
    for (let repeat = 0; repeat < repeats; repeat++) {
      step(repeat);
      check(table.offsetWidth > 0);
    }
    const elapsed = performance.now() - started;
    // Nothing is left to paint during another side's turn.
    app.clear();
    return elapsed / repeats;
  };

  const create = count =>
    timed(0, 1, () => {
      app.create(items(count));
      check(table.rows.length === count);
    });

  return {
    'Create 1,000 rows': create(1000),
    'Create 10,000 rows': create(10_000),
    'Update every tenth row': timed(1000, 5, repeat => {
      app.update();
      check(table.rows[990].cells[1].textContent.endsWith('!'.repeat(repeat + 1)));
    }),
    'Select a row': timed(1000, 200, repeat => {
      click(repeat + 1, 1);
      check(table.rows[repeat + 1].className === 'selected' && !table.rows[repeat].className);
    }),
    'Swap two rows': timed(1000, 10, () => {
      const id = idAt(1);
      app.swap(1, 998);
      check(idAt(998) === id);
    }),
    'Remove a row': timed(1000, 10, () => {
      const id = idAt(5);
      click(4, 2);
      check(idAt(4) === id);
    }),
    'Clear 1,000 rows': timed(1000, 1, () => {
      app.clear();
      check(table.rows.length === 0);
    }),
  };
};
