import { $ } from 'sigpro';

export default function Home() {
  const $count = $(0);

  return section([
    h1('Hello from SigPro'),
    p(['Click the button, then edit this page in ', code('src/pages'), ' and save. The count stays.']),
    button({ onclick: () => $count(count => count + 1) }, ['Clicked ', $count, ' times']),
  ]);
}
