import { Buttons } from './sections/buttons.js';
import { Controls } from './sections/controls.js';
import { Feedback } from './sections/feedback.js';
import { Navigation } from './sections/navigation.js';
import { Orders } from './sections/orders.js';
import { SignUp } from './sections/sign-up.js';

const SECTIONS = [
  { id: 'buttons', title: 'Buttons and overlays', draw: Buttons },
  { id: 'feedback', title: 'Feedback', draw: Feedback },
  { id: 'controls', title: 'Controls', draw: Controls },
  { id: 'sign-up', title: 'Validation by the server', draw: SignUp },
  { id: 'navigation', title: 'Navigation', draw: Navigation },
  { id: 'orders', title: 'Table and pages', draw: Orders },
];

export const Gallery = () => {
  const $menuOpen = $(false);
  const $rightToLeft = $(false);
  $(() => (document.documentElement.dir = $rightToLeft() ? 'rtl' : 'ltr'));

  const bar = _navbar(
    { class: 'flex-wrap bg-base-100 shadow-sm', 'aria-label': 'Settings' },
    _button({
      class: 'btn-square btn-ghost text-xl lg:hidden',
      icon: '☰',
      'aria-label': 'Sections',
      onclick: () => $menuOpen(true),
    }),
    span({ class: 'grow text-lg font-bold' }, 'SigPro UI'),
    _toggle({ label: 'RTL', class: 'toggle-sm', $value: $rightToLeft }),
    _themeSwitch({ class: 'select-sm' }),
  );
  const sections = SECTIONS.map(({ id, title, draw }) =>
    _card(
      { id, title, class: 'min-w-0 bg-base-100 max-sm:card-sm' },
      div({ class: 'mt-2 flex flex-col gap-4' }, draw()),
    ),
  );
  const page = main(
    { class: 'mx-auto max-w-6xl p-4' },
    h1({ class: 'mb-4 text-2xl font-bold' }, 'Components'),
    div({ class: 'grid gap-4 md:grid-cols-2' }, sections),
  );
  const links = SECTIONS.map(({ id, title }) => ({ label: title, href: `#${id}`, onclick: () => $menuOpen(false) }));

  return _drawer({
    id: 'sections',
    class: 'lg:drawer-open',
    $open: $menuOpen,
    side: nav({ 'aria-label': 'Sections' }, _menu({ class: 'w-full p-4', items: links })),
    content: [bar, page],
  });
};
