import { $, div, each, input, li, onCleanup, span, store, ul, when } from 'sigpro/core';
import {
  collected,
  equal,
  productionSpec,
  replace,
  same,
  seeded,
  show,
  spec,
  takeOutput,
  throws,
  tick,
} from './harness.js';

/** How many elements a change inserts into `parent`. */
const insertions = (parent, change) => {
  const observer = new MutationObserver(() => {});
  observer.observe(parent, { childList: true });
  change();
  const count = observer
    .takeRecords()
    .flatMap(record => [...record.addedNodes])
    .filter(node => node instanceof Element).length;
  observer.disconnect();
  return count;
};

/** The length of the longest increasing subsequence, the slow and plain way. */
const longestRun = numbers => {
  const lengths = [];
  for (const number of numbers) lengths.push(1 + Math.max(0, ...lengths.filter((_, index) => numbers[index] < number)));
  return Math.max(0, ...lengths);
};

const edit = (items, random, fresh) => {
  const next = [...items];
  const [from, to] = [random(next.length), random(next.length)];
  const edits = [
    () => next.splice(from, 0, ...Array.from({ length: 1 + random(4) }, fresh)),
    () => next.push(fresh(), fresh()),
    () => next.splice(from, 1 + random(3)),
    () => next.length && ([next[from], next[to]] = [next[to], next[from]]),
    () => next.reverse(),
    () => next.splice(to, 0, ...next.splice(from, 2)),
    () => next.forEach((_, index) => next.push(...next.splice(random(index + 1), 1))),
    () => random(4) || (next.length = 0),
  ];
  edits[random(edits.length)]();
  return random(3) ? next : edit(next, random, fresh);
};

spec('random edits keep each row and move the fewest nodes', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const random = seeded(seed * 104729);
    const $items = $([]);
    const list = show(() => ul(each($items, item => li(item)))).firstChild;
    let count = 0;
    for (let step = 0; step < 30; step++) {
      const [old, nodes] = [$items(), [...list.children]];
      const next = edit(old, random, () => count++);
      const moved = insertions(list, () => $items(next));
      equal(
        [...list.children].map(node => +node.textContent),
        next,
        `Seed ${seed}.`,
      );
      next.forEach(
        (item, index) => old.includes(item) && same(list.children[index], nodes[old.indexOf(item)], `Seed ${seed}.`),
      );
      equal(
        moved,
        next.length - longestRun(next.map(item => old.indexOf(item)).filter(position => position >= 0)),
        `Seed ${seed}.`,
      );
    }
  }
});

spec('random edits with duplicate keys and rows of any shape match a plain array', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const random = seeded(seed * 15485863);
    const [$items, $wide] = [$([]), $(false)];
    const shapes = [
      [(item, $index) => li(item, '@', $index), (item, index) => `${item}@${index}`],
      [(item, $index) => [span(item), $index, span('.')], (item, index) => `${item}${index}.`],
      [() => null, () => ''],
      [item => `t${item}`, item => `t${item}`],
      [item => when($wide, () => [span('w'), span(item)]), item => ($wide() ? `w${item}` : '')],
      [
        item =>
          each(
            () => ($wide() ? [1, 2] : [2]),
            part => span(item * part),
          ),
        item => ($wide() ? `${item}${item * 2}` : `${item * 2}`),
      ],
    ];
    let live = 0;
    const list = show(() =>
      div(
        '[',
        each($items, (item, $index) => {
          live++;
          onCleanup(() => live--);
          return shapes[item % shapes.length][0](item, $index);
        }),
        ']',
      ),
    ).firstChild;
    const emptySize = list.childNodes.length;
    for (let step = 0; step < 30; step++) {
      if (random(4)) $items(edit($items(), random, () => random(12)));
      else $wide(wide => !wide);
      equal(
        [list.textContent, live],
        [
          `[${$items()
            .map((item, index) => shapes[item % shapes.length][1](item, index))
            .join('')}]`,
          $items().length,
        ],
        `Seed ${seed}.`,
      );
    }
    $items(null);
    equal([list.childNodes.length, live], [emptySize, 0]);
  }
  equal(
    takeOutput().filter(line => !line.includes('duplicate key')),
    [],
  );
});

spec('a key keeps the row of a new object, and $item follows it', () => {
  for (const key of [user => user.id, 'id']) {
    const $users = $([{ id: 1, name: 'a' }]);
    const list = ul(each($users, (user, _, $user) => li(user.name, () => $user().name), key));
    $users([
      { id: 2, name: 'c' },
      { id: 1, name: 'b' },
    ]);
    equal(list.textContent, 'ccab');
  }
});

spec('a moved row keeps focus and selection, with or without moveBefore', () => {
  for (const modern of [true, false]) {
    if (!modern) replace(Element.prototype, 'moveBefore', { value: undefined });
    const $items = $(['one', 'two', 'three']);
    const field = show(() => ul(each($items, value => li(input({ value }))))).querySelector('input');
    field.focus();
    field.setSelectionRange(1, 2);
    $items(['two', 'three', 'one']);
    same(document.activeElement, field);
    equal([field.selectionStart, field.selectionEnd, field.closest('li').nextElementSibling], [1, 2, null]);
  }
});

spec('a removed row never sees that its item has gone', () => {
  const $users = $({ a: { name: 'Ada' }, b: { name: 'Bo' } });
  const $ids = $(() => Object.keys($users()));
  const list = ul(each($ids, id => li(() => $users()[id].name)));
  $users({ b: { name: 'Bob' } });
  equal(list.textContent, 'Bob');
});

spec('a render that throws leaves the list as it was', () => {
  const $items = $([1]);
  let live = 0;
  const list = ul(
    each($items, item => {
      live++;
      onCleanup(() => live--);
      if (item === 3) throw Error('three');
      return li(item);
    }),
  );
  throws(() => $items([2, 3]), /three/);
  equal([list.textContent, live], ['1', 1]);
  $items([2, 1]);
  equal(list.textContent, '21');
});

spec('a list follows a store, takes any iterable, and can be drawn again', () => {
  const [items, $open] = [store(['b']), $(true)];
  const list = each(items, item => li(item));
  const element = ul(
    when($open, [list]),
    each(new Set(['!']), item => item),
  );
  items.unshift('a');
  $open(false);
  items.push('c');
  $open(true);
  equal(element.textContent, 'abc!');
});

spec('emptying a list leaves its neighbours alone', () => {
  const [$items, $text] = [$([1, 2]), $('a')];
  const [alone, beside] = show(() => [
    ul(
      $text,
      each($items, item => li(item)),
    ),
    ul(
      input(),
      each($items, item => li(item)),
    ),
  ]).children;
  beside.firstChild.focus();
  $items([]);
  $text('b');
  same(document.activeElement, beside.firstChild);
  $items([3]);
  equal([alone.textContent, beside.textContent], ['b3', '3']);
});

productionSpec('removed rows are collected', async () => {
  const [$items, $text] = [$([]), $('text')];
  const references = [];
  show(() => ul(each($items, () => li({ ref: node => references.push(new WeakRef(node)) }, $text))));
  for (let round = 0; round < 20; round++) $items(Array.from({ length: 10 }, () => ({})));
  $items([]);
  await tick();
  await collected(references);
  equal(references.length, 200);
});
