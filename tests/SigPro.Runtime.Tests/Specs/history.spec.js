import { $, a, browserHistory, div, h1, input, onMount, query, redirect, span, tags } from 'sigpro/core';
import { after, drive, equal, same, show, spec, tick, until } from './harness.js';

const { go, path } = $.router;
const tall = (...children) => div({ style: { height: '5000px' } }, children);
const slowly = view => () =>
  tick()
    .then(tick)
    .then(() => ({ default: view }));

const start = (routes, { at = '/', base, beside } = {}) => {
  history.replaceState(null, '', at);
  return show(() => [beside?.(), $.router(routes, { history: browserHistory(base) })]);
};

spec('real paths follow clicks, go, redirect and Back', async () => {
  const view = start([{ path: '/*rest', component: ({ rest }) => `page ${rest}` }], {
    at: '/first',
    beside: () => [a({ href: '/second?q=1' }, span('>')), path],
  });
  equal(view.textContent, '>/firstpage first');
  await drive('click', 'a span');
  equal([location.pathname, query().get('q'), view.textContent], ['/second', '1', '>/secondpage second']);
  go('//third');
  redirect('/fourth');
  equal([location.pathname, view.textContent], ['/fourth', '>/fourthpage fourth']);
  history.back();
  await until(() => view.textContent === '>/secondpage second');
});

spec('the base is given, or follows the base element', () => {
  const routes = [
    { path: '/', component: 'home' },
    { path: '/about', component: () => a({ href: 'about?again' }, 'about') },
  ];
  const element = tags.base({ href: '/my%20shop/' });
  document.head.append(element);
  after(() => element.remove());
  const view = start(routes, { at: '/My Shop' });
  equal(view.textContent, 'home');
  go('about');
  view.querySelector('a').click();
  equal([location.pathname + location.search, path()], ['/my%20shop/about?again', '/about']);
  equal(start(routes, { at: '/app/about', base: 'app/' }).textContent, 'about');
});

spec('clicks that ask for more than a page of the app are left to the browser', () => {
  const view = start([], { at: '/app/', base: '/app' });
  const isCaught = (props, init) => {
    let caught;
    addEventListener('click', event => ((caught = event.defaultPrevented), event.preventDefault()), { once: true });
    view
      .appendChild(a({ href: '/app/x', ...props }))
      .dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, ...init }));
    return caught;
  };
  const links = [
    { target: '_blank' },
    { download: true },
    { rel: 'external' },
    { href: '/application' },
    { href: 'mailto:a@b' },
    { href: '#top' },
    { href: null },
  ];
  equal(
    links.filter(props => isCaught(props)),
    [],
  );
  equal(
    [{ ctrlKey: true }, { metaKey: true }, { shiftKey: true }, { button: 1 }].filter(init => isCaught({}, init)),
    [],
  );
  equal([isCaught({}), isCaught({ target: '_self' })], [true, true]);
});

spec('a new page starts at the top or at its fragment, and Back waits for a lazy page', async () => {
  const view = start([{ path: '/:name', component: slowly(({ name }) => [name, tall(), tall(div({ id: 'low' }))]) }], {
    at: '/one',
  });
  await until(() => view.textContent === 'one');
  scrollTo(0, 1200);
  go('/two');
  await until(() => view.textContent === 'two');
  equal(scrollY, 0);
  scrollTo(0, 300);
  go('/two?filter=1');
  await tick();
  equal(scrollY, 300);
  history.go(-2);
  await until(() => view.textContent === 'one');
  equal(scrollY, 1200);
  go('/three#low');
  await until(() => view.textContent === 'three');
  equal(Math.round(view.querySelector('#low').getBoundingClientRect().top), 0);
});

spec('Back restores the scroll of a page that grows later', async () => {
  const $loaded = $(true);
  const view = start([{ path: '/', component: () => ['list', () => $loaded() && tall()] }]);
  await tick();
  scrollTo(0, 900);
  go('/away');
  await tick();
  $loaded(false);
  history.back();
  await until(() => view.textContent === 'list');
  $loaded(true);
  await until(() => scrollY === 900);
});

spec('focus moves to a new page, but not at the start, on a new query, or from a page that took it', async () => {
  const Search = () => input({ ref: field => onMount(() => field.focus()) });
  const view = start(
    [
      { path: '/search', component: () => [h1('search'), Search()] },
      { path: '/*name', component: slowly(({ name }) => h1(`page ${name}`)) },
    ],
    { beside: () => a({ href: '/next' }, '>') },
  );
  await until(() => view.querySelector('h1'));
  same(document.activeElement, document.body);
  await drive('click', 'a');
  await until(() => view.textContent === '>page next');
  same(document.activeElement, view.querySelector('h1'));
  go('/search');
  await tick();
  go('/search?q=a');
  await tick();
  same(document.activeElement, view.querySelector('input'));
});

spec('an unmounted router gives the page back', () => {
  $.mount(() => $.router([], { history: browserHistory() }), '#app')();
  go('/hash');
  equal([location.hash, history.scrollRestoration], ['#/hash', 'auto']);
});
