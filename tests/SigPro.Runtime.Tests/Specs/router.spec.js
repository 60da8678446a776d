import { $, a, boundary, context, div, layout, onCleanup, p, query, redirect, section } from 'sigpro/core';
import { collected, equal, matches, productionSpec, same, show, spec, takeOutput, tick, until } from './harness.js';

const { go, path } = $.router;
const start = (routes, options) => show(() => $.router(routes, options));
const lazy = view => () => Promise.resolve({ default: view });

spec('fixed beats named beats the rest, in any order, and values arrive decoded', () => {
  const routes = [
    '/',
    '/users/new',
    '/users/:id',
    '/:shop/orders',
    '/docs',
    '/docs/*rest',
    '/files/*',
    '/café',
    '/a.b',
    '/*all',
  ].map(pattern => ({ path: pattern, component: params => `${pattern} ${JSON.stringify(params)}` }));
  const cases = [
    ['', '/ {}'],
    ['users/new/', '/users/new {}'],
    ['/users/a%2Fb%20c?x=/1', '/users/:id {"id":"a/b c"}'],
    ['/users/orders', '/users/:id {"id":"orders"}'],
    ['/s/orders', '/:shop/orders {"shop":"s"}'],
    ['/docs', '/docs {}'],
    ['/docs/a/b%25', '/docs/*rest {"rest":"a/b%"}'],
    ['/files', '/files/* {"*":""}'],
    ['/café', '/café {}'],
    ['/axb', '/*all {"all":"axb"}'],
    ['/users/%E0%A4', '/users/:id {"id":"%E0%A4"}'],
    ['/users', '/*all {"all":"users"}'],
  ];
  const view = show(() => [$.router(routes), $.router(routes.toReversed())]);
  for (const [to, text] of cases) equal((go(to), view.textContent), text + text);
});

spec('a component is a node, text, a function or a module, and no match is a 404', async () => {
  const components = [
    p('node'),
    'text',
    0,
    () => p('function'),
    lazy(p('lazy node'))(),
    lazy('lazy text'),
    lazy(params => `id ${params.id}`),
    async () => p('async'),
    lazy(async () => p('lazy async')),
  ];
  const view = start(components.map((component, index) => ({ path: `/${index}/:id`, component })));
  equal(view.innerHTML, '<div><h1>404 - Not Found</h1></div>');
  const seen = [];
  for (const index of components.keys()) seen.push((go(`${index}/x`), await tick(), view.textContent));
  equal(seen, ['node', 'text', '0', 'function', 'lazy node', 'lazy text', 'id x', 'async', 'lazy async']);
});

spec('links and Back change the path, with or without a router', async () => {
  const view = show(() => a({ href: '#/about?x=1' }, path));
  equal(view.textContent, '/');
  view.firstChild.click();
  await until(() => view.textContent === '/about');
  history.back();
  await until(() => view.textContent === '/');
});

spec('a page runs once whatever it reads, stays through a new query, and ends when left', () => {
  const $n = $(0);
  const seen = [];
  const view = start([
    { path: '/', component: () => (seen.push($n()), onCleanup(() => seen.push('end')), p(() => query().get('q'))) },
  ]);
  $n(1);
  go('/?q=a+b%3F');
  equal([view.textContent, seen], ['a b?', [0]]);
  go('/away');
  equal(seen, [0, 'end']);
});

spec('a slow page that is no longer wanted is never drawn', async () => {
  const slow = Promise.withResolvers();
  const view = start([
    { path: '/', component: () => slow.promise },
    { path: '/fast', component: 'fast' },
  ]);
  equal(view.textContent, 'Loading...');
  go('/fast');
  let drawn = false;
  slow.resolve({ default: () => (drawn = true) });
  await tick();
  equal([view.textContent, drawn], ['fast', false]);
});

spec('a failed download shows an error, and is tried again on the next visit', async () => {
  const file = `/fails-once/${crypto.randomUUID()}.js`;
  const view = start([{ path: '/', component: () => import(file) }]);
  await until(() => /Error/.test(view.textContent));
  matches(takeOutput(), /Failed to fetch/);
  go('/away');
  go('/');
  await until(() => view.textContent !== 'Loading...');
  equal(view.textContent, 'second try');
});

spec('the options give the loading and error views, also for a page that throws', async () => {
  const view = start(
    [
      {
        path: '/',
        component: lazy(() => {
          throw Error('broken');
        }),
      },
    ],
    { loading: () => p('wait'), error: error => p(`sorry: ${error.message}`) },
  );
  equal(view.textContent, 'wait');
  await tick();
  equal([view.textContent, takeOutput()], ['sorry: broken', ['Error: broken']]);
});

spec('a lazy page is drawn within the contexts and boundaries of its router', async () => {
  const user = context();
  const view = show(() =>
    user.provide('Ada', () =>
      boundary(
        () =>
          $.router([
            {
              path: '/',
              component: lazy(() => {
                throw user.use();
              }),
            },
          ]),
        error => error,
      ),
    ),
  );
  await tick();
  equal(view.textContent, 'Ada');
});

spec('a page can redirect, and Back skips it', async () => {
  const view = start([{ path: '/:name', component: ({ name }) => (name === 'private' ? redirect('login') : name) }]);
  go('/home');
  go('/private');
  equal([view.textContent, path()], ['login', '/login']);
  history.back();
  await until(() => view.textContent === 'home');
});

spec('layouts nest, stay mounted among their pages, and follow the params', async () => {
  const seen = [];
  const area = context();
  const named = name =>
    layout(
      lazy(({ children, params }) => {
        seen.push(name);
        onCleanup(() => seen.push(`end ${name}`));
        return area.provide(name, () => section(name, () => params().id, '(', children, ')'));
      }),
    );
  const [outer, inner] = [named('outer'), named('inner')];
  const view = start([
    { path: '/', component: lazy('home'), layouts: [outer] },
    { path: '/users/:id', component: lazy(({ id }) => `${id} in ${area.use()}`), layouts: [outer, inner] },
    { path: '/bare', component: 'bare' },
  ]);
  const visit = async to => (go(to), await tick(), view.textContent);
  equal(await visit('/users/1'), 'outer1(inner1(1 in inner))');
  const node = view.querySelector('section section');
  equal(await visit('/users/2'), 'outer2(inner2(2 in inner))');
  same(view.querySelector('section section'), node);
  equal([await visit('/'), await visit('/bare'), await visit('/none')], ['outer(home)', 'bare', '404 - Not Found']);
  equal(seen, ['outer', 'inner', 'end inner', 'end outer']);
});

spec('layouts and their page load side by side, once', async () => {
  const started = [];
  const gate = Promise.withResolvers();
  const gated = (name, view) => () => (started.push(name), gate.promise.then(() => ({ default: view })));
  const frame = ({ children }) => div('+', children);
  const view = start([
    {
      path: '/',
      component: gated('page', 'page'),
      layouts: [layout(gated('outer', frame)), layout(gated('inner', frame))],
    },
  ]);
  equal([started, view.textContent], [['outer', 'inner', 'page'], 'Loading...']);
  gate.resolve();
  await tick();
  equal([started.length, view.textContent], [3, '++page']);
});

spec('a layout that failed to load is tried again on the next visit to any of its pages', async () => {
  let tries = 0;
  const layouts = [
    layout(() => (tries++ ? lazy(({ children }) => ['+', children])() : Promise.reject(Error('offline')))),
  ];
  const view = start([
    { path: '/', component: lazy('home'), layouts },
    { path: '/next', component: lazy('next'), layouts },
  ]);
  await tick();
  equal([view.textContent, takeOutput().length], ['Error: offline', 1]);
  go('/next');
  await tick();
  equal(view.textContent, '+next');
});

productionSpec('pages are collected after 1,000 route changes', async () => {
  const $text = $('text');
  const references = [];
  const Page = () => p({ ref: node => references.push(new WeakRef(node)), title: path }, $text);
  const layouts = [layout(lazy(({ children }) => div(children)))];
  start([
    { path: '/0/:n', component: Page },
    { path: '/1/:n', component: lazy(Page), layouts },
  ]);
  // Chromium ignores navigations past 200 in ten seconds, so the address stands still and the router reads a stand-in.
  const { setMode } = await import('/sigpro-production/router/location.js');
  let url = '';
  const mode = setMode([() => url, next => (url = next), String]);
  for (let n = 0; n < 1000; n++) await tick(go(`/${n % 2}/${n}`));
  go('/none');
  setMode(mode);
  await collected(references);
  equal(references.length, 1000);
});
