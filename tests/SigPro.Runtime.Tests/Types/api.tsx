import {
  bind,
  browserHistory,
  context,
  each,
  element,
  match,
  memo,
  persisted,
  resource,
  root,
  store,
  svg,
  tags,
  watch,
  when,
} from 'sigpro';
import type { Child, Reader, Route, Signal } from 'sigpro';
import { tween } from 'sigpro/motion';
import { routes } from 'virtual:sigpro-routes';
import './app.css';
import classes from './card.module.css';
import logo from './logo.svg';
import notes from './notes.md?raw';
import { typeOf } from './expect.js';

const $count = $(0);
typeOf($count).is<Signal<number>>();
typeOf($count()).is<number>();
$count(old => (typeOf(old).is<number>(), old + 1));
// @ts-expect-error A signal keeps its type.
$count('one');

const $label = $(() => `${$count()}`);
typeOf($label).is<Reader<string>>();
// @ts-expect-error A computed value is read-only.
$label('two');

typeOf($<string>()()).is<string | undefined>();
typeOf(memo($count)()).is<number>();
typeOf(tween($count)()).is<number>();
typeOf(persisted({ dark: true }, () => 'key')()).is<{ dark: boolean }>();
typeOf(resource(async ({ signal }) => signal.aborted)()).is<boolean | undefined>();
typeOf(context('light').use()).is<string>();
typeOf(context<number>().use()).is<number | undefined>();
typeOf(root(() => 'result' as string)).is<string>();
typeOf(root(() => {})).is<() => void>();
watch($count, (next, old) => typeOf([next, old]).is<number[]>());

typeOf(input({ $value: $count })).is<HTMLInputElement>();
typeOf(a('text', $count, [null, p()])).is<HTMLAnchorElement>();
typeOf($.html('dialog')).is<HTMLDialogElement>();
typeOf(tags.progress()).is<HTMLProgressElement>();
typeOf(tags['my-widget']()).is<HTMLElement>();
typeOf(svg.circle({ r: $count })).is<SVGCircleElement>();
typeOf(bind(canvas(), { width: $count })).is<HTMLCanvasElement>();
div({
  class: ['a', { b: $count }],
  style: { '--gap': $count },
  'data-x': 1,
  ref: node => typeOf(node).is<HTMLDivElement>(),
});
input({ onkeydown: event => typeOf([event.key, event.currentTarget.value]).is<string[]>() });
// @ts-expect-error A listener is a function.
button({ onclick: 'go()' });
// @ts-expect-error Props come first.
div('text', { id: 'late' });

const $users = $([{ id: 1, name: 'Ada' }]);
ul(
  each($users, (user, $index) => li(typeOf(user.name).is<string>() ?? $index), 'id'),
  each(store([1]), n => n.toFixed()),
);
// @ts-expect-error The key is a property of the item.
each($users, () => null, 'email');
const $state = $<'idle' | 'busy'>('idle');
div(
  when($count, () => p(), 'none'),
  match($state, { idle: 'Idle', default: () => p() }),
);
// @ts-expect-error A case is one of the value's.
match($state, { done: 'Done' });

element('x-typed', ({ size, label }) => (typeOf(size()).is<number>(), label), { attributes: { size: 1, label: '' } });

typeOf(routes).is<Route[]>();
$.mount(
  () =>
    $.router([...routes, { path: '/:id', component: ({ id }) => id }], {
      history: browserHistory(),
      error: error => p(`${error}`),
    }),
  '#app',
);
typeOf([logo, notes, classes.title, import.meta.env.MODE]).is<string[]>();
typeOf(import.meta.glob<number>('./*.js', { eager: true })).is<Record<string, number>>();
import.meta.hot?.accept('./other.js', module => module?.default);

const Card = (props: { title: string; children?: Child }) => (
  <section class={{ open: $count }}>
    {props.title}
    {props.children}
  </section>
);
$.mount(() => (
  <Card title="Hello" key={1}>
    <input
      $value={$count}
      onKeyDown={event => typeOf(event.key).is<string>()}
      ref={node => typeOf(node).is<HTMLInputElement>()}
    />
    <>
      {$count}
      {() => <b>{$label}</b>}
      {each($users, user => (
        <li>{user.name}</li>
      ))}
    </>
    <svg viewBox="0 0 1 1">
      <circle r={$count} />
    </svg>
    <my-widget size="1" />
  </Card>
));
// @ts-expect-error A component's props are checked.
<Card />;
// @ts-expect-error A tag has to exist.
<dvi />;
