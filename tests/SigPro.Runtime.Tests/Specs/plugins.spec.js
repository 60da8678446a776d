import { $ } from 'sigpro/core';
import { Debug, Router } from 'sigpro/plugins';
import { equal, matches, replace, same, spec } from './harness.js';

spec('a function plugin is called at once, and the promise gives $', async () => {
  let given;
  const done = $.plugin(argument => (given = argument));
  same(given, $);
  same(await done, $);
});

spec('scripts and functions run in the order given', async () => {
  replace(window, 'pluginLog', { value: [] });
  await $.plugin(['/specs/fixtures/second.js', () => window.pluginLog.push('function'), '/specs/fixtures/first.js']);
  same(await $.plugin('/specs/fixtures/first.js'), $);
  equal(window.pluginLog, ['second', 'function', 'first', 'first']);
});

spec('a script that fails to load rejects, by name', async () => {
  matches(await $.plugin('/specs/fixtures/absent.js').catch(error => error.message), /absent\.js/);
});

spec('Router adds _router, and Debug logs each change', () => {
  const lines = [];
  replace(console, 'log', { value: (...args) => lines.push(args.join(' ')) });
  $.plugin([Router, Debug]);
  same(_router, $.router);
  _debug($(1), 'count')(2);
  equal(lines, ['[count] 1 -> 2']);
});
