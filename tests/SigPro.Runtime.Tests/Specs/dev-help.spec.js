import { $, button, div, each, memo, onCleanup } from 'sigpro/core';
import { jsx } from 'sigpro/jsx-runtime';
import { devSpec, equal, matches, owned, show, takeOutput, throws, tick } from './harness.js';

devSpec('a write to a computed is explained', () => {
  $(() => 1)(2);
  memo(() => 1)(2);
  equal(
    takeOutput().map(line => /computed value is read-only/.test(line)),
    [true, true],
  );
});

devSpec('an undefined component is explained', async () => {
  const uses = [
    () => jsx(undefined, {}),
    () => $.html(undefined),
    () => $.mount(undefined, '#app'),
    () => div(each([], undefined)),
    () => $.router([{ path: '/' }]),
  ];
  for (const use of uses) throws(() => owned(use), /is undefined\. Check that the component is exported/);
  throws(() => $.html(div), /To draw a component, call it/);
  const view = show(() => $.router([{ path: '/', component: async () => ({}) }]));
  await tick();
  matches(view.textContent + takeOutput(), /default export is undefined/);
});

devSpec('a duplicate key is named', () => {
  div(each([{ id: 7 }, { id: 7 }], () => null, 'id'));
  matches(takeOutput(), /duplicate key.* 7$/);
});

devSpec('misplaced props, a promise, a called handler and a stray clean-up are explained', () => {
  const mistakes = [
    [() => div('a', { id: 'b' }), /go before the children/],
    [() => div(Promise.resolve()), /resource\(\)/],
    [() => button({ onclick: 5 }), /takes a function/],
    [() => onCleanup(() => {}), /outside any component/],
  ];
  for (const [mistake, message] of mistakes) matches((mistake(), takeOutput()), message);
});
