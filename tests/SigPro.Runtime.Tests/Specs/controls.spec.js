import { $, each, input, option, select, tags, textarea } from 'sigpro/core';
import { drive, equal, show, spec } from './harness.js';

const options = (...values) => values.map(value => option({ value }, value));

spec('typing in the middle keeps the caret, and handlers see the new value', async () => {
  for (const control of [input, textarea]) {
    const $text = $('ad');
    const seen = [];
    const field = show(control({ oninput: () => seen.push($text()), $value: $text })).firstChild;
    field.focus();
    field.setSelectionRange(1, 1);
    await drive('type', 'bc');
    equal([seen, field.selectionStart, field.getAttribute('value')], [['abd', 'abcd'], 3, null]);
    $text(null);
    equal(field.value, '');
  }
});

spec('an IME composition is not broken', async () => {
  const $text = $('');
  let starts = 0;
  show(input({ $value: $text, oncompositionstart: () => starts++ })).firstChild.focus();
  await drive('compose', 'に');
  await drive('compose', 'にほ');
  await drive('commit', '日本');
  equal([$text(), starts], ['日本', 1]);
});

spec('a number input gives numbers, null when empty, and lets one type them', async () => {
  const $n = $(7);
  const field = show(input({ $value: $n, type: 'number' })).firstChild;
  field.focus();
  field.select();
  await drive('press', 'Backspace');
  equal($n(), null);
  await drive('type', '-1.05');
  equal([$n(), field.value], [-1.05, '-1.05']);
});

spec('a range starts on its value whatever the order of its props', async () => {
  const $n = $(500);
  show(input({ $value: $n, type: 'range', max: 1000 })).firstChild.focus();
  await drive('press', 'ArrowRight');
  equal($n(), 501);
});

spec('$checked goes both ways, and checked and value one way', () => {
  const [$on, $text] = [$(false), $('a')];
  const [both, one, field] = show([
    input({ type: 'checkbox', $checked: $on }),
    input({ type: 'checkbox', checked: $on }),
    input({ value: $text }),
  ]).children;
  both.click();
  equal([$on(), one.checked], [true, true]);
  one.click();
  equal($on(), true);
  $on(false);
  field.value = 'typed';
  $text('b');
  equal([both.checked, field.value], [false, 'b']);
});

spec('a fixed value is an attribute, and also starts a textarea or a select', () => {
  equal(
    [input({ value: 'a' }).outerHTML, input({ type: 'checkbox', checked: true }).checked],
    ['<input value="a">', true],
  );
  equal([textarea({ value: 'b' }).value, select({ value: 'y' }, options('x', 'y')).value], ['b', 'y']);
});

spec('a select starts on its value, also when its options come later', () => {
  const [$choice, $values] = [$('b'), $([])];
  const choose = children => select({ $value: $choice }, children);
  const [early, late, grouped] = show(() => [
    choose(options('a', 'b', 'c')),
    choose(() => options(...$values())),
    choose(tags.optgroup(each($values, value => options(value)))),
  ]).children;
  equal(early.value, 'b');
  $values(['a', 'b', 'c']);
  equal([late.value, grouped.value], ['b', 'b']);
  early.value = 'c';
  early.dispatchEvent(new Event('change'));
  equal([$choice(), late.value], ['c', 'c']);
});

spec('a multiple select holds an array', () => {
  const $chosen = $(['2', '3']);
  const field = select({ $value: $chosen, multiple: true }, options(1, 2, 3));
  equal(
    [...field].map(item => item.selected),
    [false, true, true],
  );
  field[0].selected = true;
  field.dispatchEvent(new Event('input'));
  equal($chosen(), ['1', '2', '3']);
  $chosen([]);
  equal([field.selectedIndex, select({ multiple: true }, options(1)).selectedIndex], [-1, -1]);
});

spec('$group holds the value of the checked radio, in its own type', () => {
  const $size = $(2);
  const radios = [...show([1, 2, 3].map(value => input({ type: 'radio', $group: $size, value }))).children];
  equal(
    radios.map(radio => radio.checked),
    [false, true, false],
  );
  radios[2].click();
  equal([$size(), radios.map(radio => radio.checked)], [3, [false, false, true]]);
});

spec('$files gets the chosen files, and emptying it clears the input', async () => {
  const $files = $([]);
  const field = show(input({ type: 'file', $files })).firstChild;
  await drive('choose file', 'notes.txt');
  equal([$files().map(file => file.name), field.files.length], [['notes.txt'], 1]);
  $files([]);
  equal(field.files.length, 0);
});
