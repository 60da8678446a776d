import { $, li, root, ul } from 'sigpro/core';
import { animatedEach, backOut, easeIn, easeInOut, easeOut, frame, linear, slide, tween } from 'sigpro/motion';
import { after, drive, equal, owned, replace, show, spec, until } from './harness.js';

/** A clock of our own, so that what a frame shows does not depend on the machine's speed. */
const manualFrames = () => {
  const waiting = new Map();
  let now = 0;
  let requests = 0;
  replace(performance, 'now', { value: () => now });
  replace(window, 'requestAnimationFrame', { value: callback => (waiting.set(++requests, callback), requests) });
  replace(window, 'cancelAnimationFrame', { value: request => waiting.delete(request) });
  return milliseconds => {
    now += milliseconds;
    for (const [request, callback] of [...waiting]) if (waiting.delete(request)) callback(now);
  };
};

const reduceMotion = async () => {
  await drive('motion', 'reduce');
  after(() => drive('motion', 'any'));
};

spec('easings go from 0 to 1', () => {
  const table = [linear, easeIn, easeOut, easeInOut, backOut].map(easing =>
    [0, 0.5, 1].map(progress => +easing(progress).toFixed(3)),
  );
  equal(table, [
    [0, 0.5, 1],
    [0, 0.125, 1],
    [0, 0.875, 1],
    [0, 0.5, 1],
    [0, 1.087, 1],
  ]);
});

spec('a tween follows its source, and turns round from where it is', () => {
  const advance = manualFrames();
  const $target = $({ x: 0, list: [0], name: 'a' });
  const $shown = owned(() => tween($target, { duration: 100, easing: linear }));
  $target({ x: 100, list: [10], name: 'b' });
  advance(50);
  equal($shown(), { x: 50, list: [5], name: 'b' });
  $target({ x: 0 });
  advance(50);
  equal($shown(), { x: 25 });
  advance(70);
  equal($shown(), { x: 0 });
});

spec('frames end by false, by stop and with their owner', () => {
  const advance = manualFrames();
  const seen = [];
  frame((elapsed, delta) => seen.push([elapsed, delta]) < 2);
  frame(() => seen.push('stopped'))();
  root(() => void frame(() => seen.push('disposed')))();
  for (const milliseconds of [10, 20, 30]) advance(milliseconds);
  equal(seen, [
    [10, 10],
    [30, 20],
  ]);
});

spec('a real tween arrives', async () => {
  const $target = $(0);
  const $shown = owned(() => tween($target, { duration: 30 }));
  $target(1);
  equal($shown(), 0);
  await until(() => $shown() === 1);
});

spec('rows enter, and leave inert once their animation ends', async () => {
  const $items = $([1, 2]);
  const list = show(() => ul(animatedEach($items, item => li(item), { enter: slide, duration: 1e6 }))).firstChild;
  equal(document.getAnimations().length, 0);
  $items([2, 3]);
  equal(
    [...list.children].map(row => [row.textContent, row.inert, row.getAnimations().length]),
    [
      ['1', true, 1],
      ['2', false, 0],
      ['3', false, 1],
    ],
  );
  for (const animation of document.getAnimations()) animation.finish();
  await until(() => list.textContent === '23');
});

spec('under reduced motion everything arrives at once', async () => {
  await reduceMotion();
  const advance = manualFrames();
  const [$target, $items] = [$(0), $([1])];
  const $shown = owned(() => tween($target));
  const list = show(() => ul(animatedEach($items, item => li(item))));
  const counts = [0, 0];
  owned(() => [frame(() => counts[0]++), frame(() => counts[1]++, { essential: true })]);
  $target(1);
  $items([2]);
  equal([$shown(), list.textContent, document.getAnimations().length], [1, '2', 0]);
  advance(1);
  advance(1);
  equal(counts, [1, 2]);
});
