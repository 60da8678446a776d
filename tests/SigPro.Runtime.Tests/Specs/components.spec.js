import {
  $,
  boundary,
  button,
  context,
  div,
  each,
  element,
  match,
  onCleanup,
  onMount,
  p,
  portal,
  span,
  tags,
  when,
} from 'sigpro/core';
import { equal, same, show, spec, throws, tick } from './harness.js';

/** Custom elements cannot be undefined again. */
let elements = 0;
const uniqueName = () => `x-spec${elements++}`;

spec('when rebuilds only when the branch changes', () => {
  const $n = $(1);
  const seen = [];
  const branch = name => () => (seen.push(name), $n(), onCleanup(() => seen.push(`end ${name}`)), p(name));
  const view = div(
    when($n, branch('yes'), branch('no')),
    when(false, 'never'),
    when(() => !$n(), '!'),
  );
  $n(2);
  $n(0);
  equal([view.textContent, seen], ['no!', ['yes', 'end yes', 'no']]);
});

spec('match draws the named case, or the default', () => {
  const $state = $('a');
  const view = div(match($state, { a: 'A', 1: () => p('one'), default: () => p('other') }), match($state, {}));
  equal(
    [view.textContent, ($state(1), view.textContent), ($state('toString'), view.textContent)],
    ['A', 'one', 'other'],
  );
  const fallback = view.firstElementChild;
  $state('z');
  same(view.firstElementChild, fallback);
});

spec('onMount runs once the nodes are in the document, unless they ended first', async () => {
  const $open = $(true);
  const seen = [];
  const Item = () => {
    const node = p();
    onMount(() => {
      seen.push(node.isConnected);
      onCleanup(() => seen.push('owned'));
      return () => seen.push('returned');
    });
    return node;
  };
  show(div(when($open, Item)));
  await tick();
  for (const open of [false, true, false]) $open(open);
  await tick();
  equal(seen, [true, 'returned', 'owned']);
});

spec('a context reaches all that its provider creates, however late', () => {
  const theme = context('plain');
  const [$open, $items] = [$(false), $([])];
  const Label = () => span(theme.use(), ' ');
  const view = div(
    Label(),
    theme.provide('dark', () => div(Label(), theme.provide('light', Label), when($open, Label))),
    theme.provide('bare', () => [each($items, Label), () => $open() && Label()]),
    theme.provide(undefined, () => String(theme.use())),
  );
  $open(true);
  $items([1]);
  equal(view.textContent, 'plain dark light dark bare bare undefined');
});

spec('a boundary catches first and later errors, and tries again', () => {
  const $n = $(0);
  let live = 0;
  const Risky = () => {
    live++;
    onCleanup(() => live--);
    return p(
      each([1], () => () => {
        if ($n() % 2 === 0) throw Error(`even ${$n()}`);
        return $n();
      }),
    );
  };
  const view = div(
    boundary(Risky, (error, reset) => button({ onclick: reset }, error.message)),
    '|',
    $n,
  );
  equal([view.textContent, live], ['even 0|0', 0]);
  $n(1);
  view.querySelector('button').click();
  equal([view.textContent, live], ['1|1', 1]);
  $n(2);
  equal([view.textContent, live], ['even 2|2', 0]);
});

spec('an error goes to the nearest boundary, and from its fallback to the next', () => {
  const $step = $(0);
  const failAt = step => () => {
    if ($step() === step) throw Error(`step ${step}`);
  };
  const view = div(
    boundary(
      () => [
        'outer ',
        boundary(
          () => p(failAt(1)),
          () => p('inner caught', failAt(2)),
        ),
      ],
      'outer caught',
    ),
    failAt(3),
  );
  equal([($step(1), view.textContent), ($step(2), view.textContent)], ['outer inner caught', 'outer caught']);
  throws(() => $step(3), /step 3/);
});

spec('a portal draws elsewhere until its owner ends', () => {
  const [$open, $text] = [$(true), $('a')];
  const target = div('own ');
  const view = div(when($open, () => portal(target, p($text), $text)));
  $text('b');
  equal([view.textContent, target.textContent], ['', 'own bb']);
  $open(false);
  equal(target.childNodes.length, 1);
});

spec('a custom element has reactive, typed attributes and properties', () => {
  const name = uniqueName();
  element(
    name,
    ({ label, maxItems, open }, children) => [() => JSON.stringify([label(), maxItems(), open()]), children],
    { attributes: { label: 'none', maxItems: 1, open: false } },
  );
  const host = show(tags[name]({ 'max-items': 5 }, 'child')).firstChild;
  equal(host.textContent, '["none",5,false]child');
  host.toggleAttribute('open');
  host.removeAttribute('max-items');
  host.label = 'set';
  equal([host.textContent, host.open], ['["set",1,true]child', true]);
});

spec('a custom element can have a shadow root, styles and slots', () => {
  const name = uniqueName();
  element(name, ({ title }, children) => p(title, tags.slot({ name: 'end' }), children), {
    attributes: ['title'],
    shadow: true,
    styles: 'p { color: blue }',
  });
  const host = show(tags[name]({ title: 'T' }, span('plain'), span({ slot: 'end' }, 'named'))).firstChild;
  equal(
    [...host.shadowRoot.querySelectorAll('slot')].map(slot => slot.assignedNodes()[0].textContent),
    ['named', 'plain'],
  );
  equal([host.shadowRoot.textContent, getComputedStyle(host.shadowRoot.firstChild).color], ['T', 'rgb(0, 0, 255)']);
});

spec('a custom element lives through a move, and ends when removed', async () => {
  const name = uniqueName();
  const seen = [];
  element(name, () => (seen.push('start'), onCleanup(() => seen.push('end')), 'x'));
  const host = show(tags[name]()).firstChild;
  document.body.append(host);
  await tick();
  equal(seen, ['start']);
  host.remove();
  await tick();
  document.body.append(host);
  equal([seen, host.textContent], [['start', 'end', 'start'], 'x']);
});
