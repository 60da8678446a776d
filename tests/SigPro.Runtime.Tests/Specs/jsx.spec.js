import { $, div } from 'sigpro/core';
import { jsxDEV } from 'sigpro/jsx-dev-runtime';
import { Fragment, jsx, jsxs } from 'sigpro/jsx-runtime';
import { equal, spec } from './harness.js';

spec('JSX makes real nodes, with functions reactive and keys left out', () => {
  const $n = $(0);
  const view = jsxs('label', {
    className: 'a',
    htmlFor: 'b',
    key: 1,
    onClick: () => $n(1),
    children: [$n(), $n, jsxDEV('input', { $value: $n }, 'key')],
  });
  view.click();
  equal([view.outerHTML, view.lastChild.value], ['<label class="a" for="b">01<input></label>', '1']);
});

spec('a JSX component runs once, with its props and children', () => {
  const $n = $(0);
  let runs = 0;
  const Card = (props, children) => (
    runs++,
    $n(),
    jsx(Fragment, { children: [props.title, props.children, children] })
  );
  const view = div(() => jsx(Card, { title: 't', children: 'c' }));
  $n(1);
  equal([view.innerHTML, runs], ['tcc', 1]);
});

spec('JSX knows SVG and MathML, also the names that HTML shares', () => {
  const $text = $('a');
  const view = jsx('div', {
    children: [
      jsx('svg', {
        children: [
          jsx('title', { children: $text }),
          jsx('a', { href: '#x', children: jsx('feBlend', {}) }),
          jsx('foreignObject', { children: jsx('a', {}) }),
        ],
      }),
      jsx('math', { children: jsx('mi', {}) }),
      jsx('main', {}),
    ],
  });
  $text('b');
  equal(
    [...view.querySelectorAll('*')].map(node => `${node.localName} ${node.namespaceURI.split('/').pop()}`),
    [
      'svg svg',
      'title svg',
      'a svg',
      'feBlend svg',
      'foreignObject svg',
      'a xhtml',
      'math MathML',
      'mi MathML',
      'main xhtml',
    ],
  );
  equal([view.textContent, view.querySelector('a').href.baseVal], ['b', '#x']);
});
