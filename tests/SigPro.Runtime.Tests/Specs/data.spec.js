import { $, persisted, resource, root, store } from 'sigpro/core';
import { equal, owned, replace, same, show, spec, throws, tick, until } from './harness.js';

/** Every result of `fn`, the first included. */
const record = fn => {
  const seen = [];
  $(() => seen.push(fn()));
  return seen;
};

spec('a store is tracked by property, at any depth', () => {
  const state = store({ user: { name: 'Ada', age: 1 }, other: 0 });
  const names = record(() => state.user.name);
  state.user.age++;
  state.other++;
  state.user.name = 'Ada';
  state.user.name = 'Bo';
  state.user = { name: 'Cy' };
  equal(names, ['Ada', 'Bo', 'Cy']);
});

spec('a store tracks keys that come and go', () => {
  const state = store({ a: 1 });
  const [keys, has, own] = [
    record(() => Object.keys(state).join()),
    record(() => 'b' in state),
    record(() => Object.hasOwn(state, 'b')),
  ];
  state.a = 2;
  state.b = undefined;
  delete state.b;
  delete state.absent;
  equal(
    [keys, has, own],
    [
      ['a', 'a,b', 'a'],
      [false, true, false],
      [false, true, false],
    ],
  );
});

spec('each array method is one update, and subscribes no one', () => {
  const items = store([3, 1, 2]);
  const [seen, last] = [record(() => items.join('')), record(() => items[2])];
  $(() => items.push(4));
  items.sort();
  items.splice(0, 1);
  items.length = 1;
  items[2] = 9;
  equal(
    [seen, last],
    [
      ['312', '3124', '1234', '234', '2', '29'],
      [2, 3, 4, undefined, 9],
    ],
  );
});

spec('a store keeps identity, accessors and foreign objects', () => {
  const [item, date] = [{ id: 1 }, new Date(0)];
  const state = store({
    items: [item],
    date,
    frozen: Object.freeze({ inner: {} }),
    n: 1,
    get double() {
      return this.n * 2;
    },
    set double(value) {
      this.n = value / 2;
    },
  });
  const doubles = record(() => state.double);
  state.double = 6;
  state.selected = state.items[0];
  same(state.selected, state.items[0]);
  same(state.date, date);
  same(store(state), state);
  equal(
    [doubles, state.items.indexOf(item), state.items.includes(state.selected), state.frozen.inner],
    [[2, 6], 0, true, {}],
  );
  throws(() => store(new Map()), /plain object or an array/);
});

spec('a resource loads, aborts the old run and ignores its answer', async () => {
  const $id = $(1);
  const runs = [];
  const user = resource(
    ({ signal }) => new Promise((resolve, reject) => runs.push({ id: $id(), signal, resolve, reject })),
  );
  const seen = record(() => [$id(), user(), user.loading()]);
  $id(2);
  runs[1].resolve('two');
  await tick();
  runs[0].resolve('one');
  await tick();
  $id(3);
  equal(
    runs.map(run => run.signal.aborted),
    [true, true, false],
  );
  equal(seen, [
    [1, undefined, true],
    [2, undefined, true],
    [2, 'two', false],
    [3, 'two', true],
  ]);
});

spec('a resource keeps its data through an error, and reloads', async () => {
  const answers = [
    () => 'ok',
    () => {
      throw 'sync';
    },
    () => Promise.reject('async'),
    () => 'again',
  ];
  const data = resource(() => answers.shift()());
  const seen = record(() => [data(), data.error(), data.loading()].join());
  while ((await tick(), answers.length)) data.reload();
  equal(seen, [
    ',,true',
    'ok,,false',
    'ok,,true',
    'ok,sync,false',
    'ok,,true',
    'ok,async,false',
    'ok,,true',
    'again,,false',
  ]);
});

spec('a resource is aborted with its owner', async () => {
  let data;
  let aborted;
  root(() => void (data = resource(({ signal }) => ((signal.onabort = () => (aborted = true)), 'late'))))();
  await tick();
  equal([aborted, data()], [true, undefined]);
});

spec('persisted uses local or session storage, and stays in step within a tab', () => {
  const [$one, $two, $session] = owned(() => [
    persisted(0, 'n'),
    persisted(0, 'n'),
    persisted(0, 'n', { storage: 'session' }),
  ]);
  $one(n => n + 1);
  $session(7);
  equal(
    [$two(), localStorage.n, sessionStorage.n, owned(() => persisted(0, 'n', { storage: sessionStorage }))()],
    [1, '1', '7', 7],
  );
});

spec('persisted follows another window', async () => {
  const $theme = owned(() => persisted('light', 'theme'));
  const frame = $.html('iframe', { src: location.pathname });
  await new Promise(resolve => ((frame.onload = resolve), show(frame)));
  frame.contentWindow.localStorage.setItem('theme', '"dark"');
  await until(() => $theme() === 'dark');
  frame.contentWindow.localStorage.clear();
  await until(() => $theme() === 'light');
});

spec('a reactive key changes the value in the same step, and overwrites nothing', () => {
  localStorage.setItem('cart:b', '2');
  const $user = $('a');
  const $cart = owned(() => persisted(0, () => `cart:${$user()}`));
  const seen = record(() => $user() + $cart());
  $cart(1);
  $user('b');
  $user('c');
  equal(
    [seen, Object.entries(localStorage).sort()],
    [
      ['a0', 'a1', 'b2', 'c0'],
      [
        ['cart:a', '1'],
        ['cart:b', '2'],
      ],
    ],
  );
});

spec('persisted works in memory when storage is blocked', () => {
  replace(window, 'localStorage', {
    get() {
      throw new DOMException('blocked', 'SecurityError');
    },
  });
  const $n = owned(() => persisted(1, 'n'));
  $n(2);
  equal($n(), 2);
});
