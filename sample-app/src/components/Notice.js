/** @type {(title: string, text: string, action?: Node) => HTMLElement} */
export const Notice = (title, text, action = a({ class: 'button', href: './' }, 'See all plants')) =>
  section({ class: 'notice' }, [h1(title), p({ class: 'lead' }, text), action]);

/** @param {() => void} retry */
export const Unreachable = retry =>
  Notice(
    'The shop is not answering',
    'Check your connection, then try once more.',
    button({ class: 'button', onclick: () => retry() }, 'Try again'),
  );
