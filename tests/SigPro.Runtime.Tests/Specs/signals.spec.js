import { $, batch, memo, onCleanup, root, untrack, watch } from 'sigpro/core';
import { collected, equal, matches, productionSpec, replace, same, spec, takeOutput, throws } from './harness.js';

spec('a signal reads, writes and updates', () => {
  const $n = $(1);
  $n(2);
  $n(n => n * 10);
  equal($n(), 20);
  $n(undefined);
  equal($n(), undefined);
});

spec('a value equal by Object.is notifies no one', () => {
  const $n = $(NaN);
  const seen = [];
  $(() => seen.push(Object.is($n(), -0) ? '-0' : $n()));
  for (const value of [NaN, 0, 0, -0]) $n(value);
  equal(seen, [NaN, 0, '-0']);
});

spec('a write does not subscribe the writer', () => {
  const $n = $(0);
  let runs = 0;
  $(() => (runs++, $n(n => n + 1)));
  $n(5);
  equal([runs, $n()], [1, 5]);
});

spec('a diamond runs once and sees no mix', () => {
  const $n = $(1);
  const $left = $(() => $n() + 1);
  const $right = $(() => $n() * 10);
  const seen = [];
  $(() => seen.push([$n(), $left(), $right()]));
  $n(2);
  equal(seen, [
    [1, 2, 10],
    [2, 3, 20],
  ]);
});

spec('dependencies are those of the last run', () => {
  const [$flag, $yes, $no] = [$(true), $('a'), $('b')];
  const seen = [];
  $(() => seen.push($flag() ? $yes() : $no()));
  $no('c');
  $flag(false);
  $yes('d');
  equal(seen, ['a', 'c']);
});

spec('what a run creates ends before it can see the next value', () => {
  const $user = $({ name: 'Ada' });
  const $present = $(() => !!$user());
  const seen = [];
  $(() => $present() && $(() => seen.push($user().name)));
  $user(null);
  $user({ name: 'Bo' });
  equal(seen, ['Ada', 'Bo']);
});

spec('an effect that throws stops no other, and no error is lost', () => {
  const $n = $(0);
  const seen = [];
  for (const name of ['first', 'second'])
    $(() => {
      if ($n() === 1) throw Error(name);
    });
  $(() => seen.push($n()));
  throws(() => $n(1), /first/);
  matches(takeOutput(), /second/);
  $n(2);
  throws(
    () =>
      batch(() => {
        $n(1);
        throw Error('own');
      }),
    /own/,
  );
  equal([seen, takeOutput().length], [[0, 1, 2, 1], 2]);
});

spec('a first run throws to its creator, also in a batch', () => {
  batch(() =>
    throws(
      () =>
        $(() => {
          throw Error('at once');
        }),
      /at once/,
    ),
  );
});

spec('an endless loop ends in an error, and the graph goes on', () => {
  const [$ping, $pong, $on] = [$(0), $(0), $(false)];
  $(() => $on() && $pong($ping() + 1));
  $(() => $ping($pong() + 1));
  throws(() => $on(true), /Endless update loop/);
  $on(false);
  $pong(-5);
  equal($ping(), -4);
  throws(() => $(() => $pong($pong() + 1)), /Endless update loop/);
});

spec('an effect that writes what it read settles', () => {
  const $n = $(0);
  const seen = [];
  $(() => seen.push($(() => ($n() < 500 && $n($n() + 1), $n()))()));
  equal([$n(), seen.at(-1)], [500, 500]);
});

spec('a chain of 50,000 costs no stack, pushed or pulled', () => {
  const $first = $(0);
  let $last = $first;
  for (let index = 0; index < 50_000; index++) {
    const $previous = $last;
    $last = $(() => $previous() + 1);
  }
  $first(1);
  equal($last(), 50_001);
  equal(
    batch(() => ($first(2), $last())),
    50_002,
  );
});

spec('a chain of 20,000 effects that write the next signal costs no stack', () => {
  const signals = Array.from({ length: 20_001 }, () => $(0));
  signals.slice(1).forEach(($next, index) => $(() => $next(signals[index]())));
  signals[0](7);
  equal(signals.at(-1)(), 7);
});

spec('a chain of 10,000 whose every link also reads the first signal costs no stack', () => {
  const $step = $(0);
  let $last = $(0);
  for (let index = 0; index < 10_000; index++) {
    const $previous = $last;
    $last = $(() => $step() + $previous());
  }
  $step(1);
  equal($last(), 10_000);
});

spec('a batch runs effects once at its end, and reads are fresh within it', () => {
  const $n = $(1);
  const $double = $(() => $n() * 2);
  const seen = [];
  $(() => seen.push($n()));
  equal(
    batch(() => ($n(2), batch(() => $n(3)), [$double(), seen.length])),
    [6, 1],
  );
  batch(() => ($n(9), $n(3)));
  equal(seen, [1, 3]);
});

spec('untrack reads without subscribing, and keeps the owner', () => {
  const $n = $(0);
  const seen = [];
  const end = root(() => void $(() => untrack(() => (seen.push('outer'), $n(), $(() => seen.push($n()))))));
  $n(1);
  end();
  $n(2);
  equal(seen, ['outer', 0, 1]);
});

spec('a root outlives its creator, and may end itself', () => {
  const $n = $(0);
  const seen = [];
  root(() => void root(() => void $(() => seen.push($n()))))();
  equal(
    root(dispose => (dispose(), $(() => seen.push(`ended ${$n()}`)), 'result')),
    'result',
  );
  $n(1);
  equal(seen, [0, 'ended 0', 1]);
});

spec('clean-ups run once, last first, and one that throws stops no other', () => {
  const $n = $(0);
  const seen = [];
  const end = root(
    () =>
      void $(() => {
        const n = $n();
        onCleanup(() => seen.push(`a${n}`));
        onCleanup(() => {
          if (n) throw Error('clean-up');
        });
        onCleanup(() => seen.push(`b${n}`));
      }),
  );
  $n(1);
  throws(end, /clean-up/);
  end();
  equal(seen, ['b0', 'a0', 'b1', 'a1']);
});

spec('a memo runs only when read, and gives its error to every reader', () => {
  const $n = $(1);
  let runs = 0;
  const $inverse = memo(() => {
    runs++;
    if (!$n()) throw Error('zero');
    return 1 / $n();
  });
  $n(2);
  equal([runs, $inverse(), $inverse(), runs], [0, 0.5, 0.5, 1]);
  $n(0);
  equal(runs, 1);
  throws($inverse, /zero/);
  throws($inverse, /zero/);
  for (let n = 1; n < 30_000; n++) same(($n(n), $inverse()), 1 / n);
});

spec('watch calls back on changes only, untracked, until stopped', () => {
  const [$n, $other] = [$(1), $(0)];
  const seen = [];
  const stop = watch(
    () => $n() > 2,
    (next, old) => seen.push([next, old, $other()]),
  );
  $n(2);
  $n(3);
  $other(1);
  stop();
  $n(0);
  equal(seen, [[true, false, 0]]);
});

spec('a keyed signal is restored and kept', () => {
  localStorage.setItem('length', '{"a":1}');
  const $stored = $({ a: 0 }, 'length');
  equal($stored(), { a: 1 });
  $stored(old => ({ a: old.a + 1 }));
  localStorage.setItem('null', 'null');
  equal([localStorage.getItem('length'), $(5, 'null')(), $(5, 'absent')()], ['{"a":2}', null, 5]);
});

spec('bad JSON, a full store and blocked storage never break a keyed signal', () => {
  localStorage.setItem('key', '{oops');
  const $n = $(1, 'key');
  equal($n(), 1);
  replace(Storage.prototype, 'setItem', {
    value() {
      throw new DOMException('full', 'QuotaExceededError');
    },
  });
  $n(2);
  replace(window, 'localStorage', {
    get() {
      throw new DOMException('blocked', 'SecurityError');
    },
  });
  const $blocked = $(3, 'key');
  $blocked(n => n + 1);
  equal([$n(), $blocked()], [2, 4]);
});

productionSpec('a write to a computed changes nothing', () => {
  const $one = $(() => 1);
  $one(2);
  equal($one(), 1);
});

productionSpec('disposed computations are collected while their signal lives', async () => {
  const $n = $(0);
  const references = [];
  const hold = () => {
    const payload = {};
    references.push(new WeakRef(payload));
    return () => [$n(), payload];
  };
  const end = root(() => void $(() => ($n(), $(hold()), memo(hold())(), watch(hold(), hold()))));
  for (let n = 1; n < 50; n++) $n(n);
  end();
  await collected(references);
  equal($n(), 49);
});
