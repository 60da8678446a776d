import { $ } from 'sigpro';
import { _button, _input, _modal } from 'sigpro/ui';

export default function Home() {
  const $count = $(0);
  const $name = $('');
  const $greeting = $(false);

  return section([
    h1('Hello from SigPro'),
    p(['Click the button, then edit this page in ', code('src/pages'), ' and save. The count stays.']),
    _button({ class: 'btn-primary', onclick: () => $count(count => count + 1) }, () => `Clicked ${$count()} times`),
    div({ class: 'mt-8 flex items-end gap-3' }, [
      _input({ label: 'Your name', $value: $name }),
      _button({ onclick: () => $greeting(true) }, 'Greet me'),
    ]),
    _modal(
      { $open: $greeting, title: 'Welcome' },
      p(() => `Nice to meet you, ${$name() || 'stranger'}.`),
    ),
  ]);
}
