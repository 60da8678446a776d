import { $, a, bind, button, div, form, li, mathml, p, rawHtml, root, span, svg, tags, ul } from 'sigpro/core';
import { collected, dev, equal, productionSpec, same, show, spec, takeOutput, throws, tick } from './harness.js';

spec('props are optional, and any child can come first', () => {
  const cases = [
    [div('a', 1, 0), 'a10'],
    [div(null, 'a'), 'a'],
    [div([['a'], span('b')]), 'a<span>b</span>'],
    [div(span(), 'a'), '<span></span>a'],
    [div(() => 'a'), 'a'],
    [div({}, null, undefined, true, false), ''],
    [$.html('x-y', { id: 'z' }, 'a'), 'a'],
    [div(form($.html('input', { name: 'constructor' }))).firstChild, '<input name="constructor">'],
  ];
  for (const [element, markup] of cases) equal(element.innerHTML, markup);
});

spec('strings are text in children and attributes', () => {
  const text = '"><img src=x><b>';
  const element = div(
    { title: text },
    text,
    () => text,
    () => [text],
  );
  equal([element.children.length, element.title, element.textContent], [0, text, text.repeat(3)]);
});

spec('true sets an attribute empty, false and nothing remove it, and aria takes words', () => {
  const $value = $(true);
  const element = div({ $hidden: $value, 'aria-busy': $value, 'data-fixed': 0, inert: false, 'aria-hidden': false });
  const seen = [true, false, null, 'x', undefined].map(
    value => ($value(value), [element.getAttribute('hidden'), element.getAttribute('aria-busy')]),
  );
  equal(seen, [
    ['', 'true'],
    [null, 'false'],
    [null, null],
    ['x', 'x'],
    [null, null],
  ]);
  equal([element.dataset.fixed, element.inert, element.ariaHidden], ['0', false, 'false']);
});

spec('an attribute is not set again to the same value', () => {
  const $n = $(1);
  const observer = new MutationObserver(() => {});
  observer.observe(div({ title: () => ($n() > 0 ? 'positive' : 'other') }), { attributes: true });
  $n(2);
  equal(observer.takeRecords().length, 0);
});

spec('class and $class add up, as strings, lists and maps', () => {
  const $on = $(false);
  const elements = [
    div({ class: 'a', $class: () => $on() && 'b' }),
    div({ $class: () => $on() && 'b', class: () => 'a' }),
    div({ class: ['a', null, false, [{ b: $on }]] }),
    div({ class: () => ({ a: 1, b: $on() }) }),
  ];
  equal(
    elements.map(element => element.className),
    ['a', 'a', 'a', 'a'],
  );
  $on(true);
  equal(
    elements.map(element => element.className),
    ['a b', 'a b', 'a b', 'a b'],
  );
});

spec('style is a string or an object, under a strict CSP', () => {
  const $style = $('color: red');
  const $width = $('1px');
  const element = show(div({ style: $style })).firstChild;
  equal(getComputedStyle(element).color, 'rgb(255, 0, 0)');
  $style({ marginTop: $width, 'padding-top': '2px', '--myGap': 0, '--off': null, opacity: 0.5 });
  $width('3px');
  equal(element.style.cssText, 'margin-top: 3px; padding-top: 2px; --myGap: 0; opacity: 0.5;');
  $style(null);
  equal(element.getAttribute('style'), null);
});

spec('handlers get the event and the element, are batched, and subscribe no one', () => {
  const [$a, $b] = [$(0), $(0)];
  const seen = [];
  $(() => seen.push($a() + $b()));
  const element = button({
    onClick(event) {
      seen.push(this === event.target);
      $a($a() + 1);
      $b(1);
    },
    onkeyup: undefined,
  });
  $(() => element.click());
  $a(5);
  element.dispatchEvent(new Event('keyup'));
  equal(seen, [0, true, 2, 6]);
});

spec('a string given to an on-prop is never run', () => {
  for (const name of ['onclick', 'ONCLICK', '$onclick']) {
    const element = show(button({ [name]: 'window.ran = true' })).firstChild;
    element.click();
    equal([element.attributes.length, window.ran], [0, undefined]);
  }
  equal(takeOutput().length, dev ? 3 : 0);
});

spec('a javascript: URL is left out, however it is spelt', () => {
  const urls = [
    'javascript:go()',
    ' JaVaScRiPt:go()',
    'java\nscr\tipt:go()',
    '\u0001javascript:go()',
    new URL('javascript:go()'),
    ['javascript:go()'],
  ];
  for (const name of ['href', 'src', 'action', 'formaction', 'HREF', 'xlink:href']) {
    for (const url of urls) {
      const $url = $('/safe?javascript:');
      const live = a({ [name]: $url });
      equal(live.getAttribute(name), '/safe?javascript:');
      $url(url);
      equal([live.attributes.length, a({ [name]: url }).attributes.length], [0, 0]);
    }
  }
  equal([a({ title: 'javascript: a guide' }).title, takeOutput().length], ['javascript: a guide', dev ? 72 : 0]);
});

spec('ref gets the finished element, and is no attribute', () => {
  let seen;
  div({ ref: element => (seen = element.outerHTML), id: 'x' }, 'a');
  equal(seen, '<div id="x">a</div>');
});

spec('text changes in place', () => {
  const $n = $(0);
  const element = p($n);
  const text = element.firstChild;
  $n('one');
  same(element.firstChild, text);
  equal(text.data, 'one');
});

spec('a function child goes through every kind of value, between its neighbours', () => {
  const $inner = $('i');
  const $child = $(null);
  const element = div('<', $child, '>');
  const piece = new DocumentFragment();
  piece.append('f', span('g'));
  const steps = [
    ['a', 'a'],
    [span('b'), 'b'],
    [[1, [span(2)], $inner], '12i'],
    [false, ''],
    [piece, 'fg'],
    [() => () => [$inner], 'i'],
    [0, '0'],
    [[], ''],
  ];
  for (const [value, text] of steps) equal(($child(() => value), element.textContent), `<${text}>`);
  $inner('late');
  equal(element.childNodes.length, 4);
});

spec('a nested function updates alone', () => {
  const $n = $(1);
  let runs = 0;
  const element = ul(() => (runs++, [li('fixed'), () => Array.from({ length: $n() }, (_, index) => li(index))]));
  $n(3);
  equal([element.textContent, runs], ['fixed012', 1]);
});

spec('mount empties its target, runs its function once, and is undone once', () => {
  const $n = $(0);
  const target = div('old');
  let runs = 0;
  const undo = $.mount(() => (runs++, $n(), [p($n), 'tail']), target);
  $n(1);
  const drawn = target.firstChild;
  equal([target.textContent, runs], ['1tail', 1]);
  undo();
  $n(2);
  equal([target.childNodes.length, drawn.textContent], [0, '1']);
  $.mount(p('next'), target);
  undo();
  equal(target.textContent, 'next');
});

spec('a second mount into an element ends the first', () => {
  const $n = $(0);
  const first = show(() => p($n)).firstChild;
  show('second');
  $n(1);
  equal([first.textContent, document.body.textContent], ['0', 'second']);
});

spec('islands share a page, the body is the default, and a missing target is named', () => {
  const $n = $(0);
  $.mount([div({ id: 'one' }), div({ id: 'two' })]);
  const undo = $.mount(() => p($n), '#one');
  $.mount(() => p($n), '#two');
  undo();
  $n(1);
  equal(document.body.textContent, '1');
  throws(() => $.mount(p(), '#nowhere'), /#nowhere/);
});

spec('tags, svg and mathml make any tag in its namespace', () => {
  const $r = $(1);
  const picture = svg({ viewBox: '0 0 9 9', class: 'icon' }, svg.a(svg.circle({ r: $r })), svg.linearGradient());
  $r(4);
  equal(
    [picture.viewBox.baseVal.width, picture.querySelector('circle').r.baseVal.value, picture.classList[0]],
    [9, 4, 'icon'],
  );
  const made = [
    picture.firstChild,
    picture.lastChild,
    mathml(),
    mathml.mi('x'),
    tags.figure(),
    tags.myWidget(),
    tags['my-widget'](),
  ];
  equal(
    made.map(node => `${node.localName} ${node.namespaceURI.split('/').pop()}`),
    ['a svg', 'linearGradient svg', 'math MathML', 'mi MathML', 'figure xhtml', 'my-widget xhtml', 'my-widget xhtml'],
  );
});

spec('rawHtml inserts markup, fixed or reactive', () => {
  const $markup = $('<b>1</b>');
  const element = div(rawHtml('<i>0</i>'), rawHtml($markup));
  $markup('<u>2</u>3');
  equal(element.innerHTML, '<i>0</i><u>2</u>3');
});

spec('bind makes an existing element reactive until its owner ends', () => {
  const app = show(rawHtml('<button class="own">server</button><input><p>kept</p>'));
  const [$n, $text] = [$(0), $('a')];
  const end = root(() => {
    bind('button', { class: { on: $n }, onclick: () => $n(n => n + 1) }, 'n=', $n);
    bind(app.children[1], { $value: $text });
    bind('p', { title: $text });
  });
  const [action, field] = app.children;
  action.click();
  equal(app.innerHTML, '<button class="own on">n=1</button><input><p title="a">kept</p>');
  end();
  action.click();
  field.value = 'late';
  field.dispatchEvent(new Event('input'));
  equal([$n(), $text()], [1, 'a']);
});

productionSpec('removed nodes are collected while their signal lives', async () => {
  const [$round, $text] = [$(0), $('text')];
  const references = [];
  const remember = element => references.push(new WeakRef(element));
  show(() =>
    div(
      () =>
        $round() >= 0 &&
        p(
          { ref: remember, title: $text, onclick: () => $text('') },
          $text,
          $.html('select', { ref: remember, $value: $text }),
        ),
    ),
  );
  for (let round = 1; round < 100; round++) $round(round);
  $round(-1);
  await tick();
  await collected(references);
  equal(references.length, 200);
});
