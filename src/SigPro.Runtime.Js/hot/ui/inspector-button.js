import { on } from '../session.js';
import { create, createHost } from './dom.js';

// It is no button element and has no text, so that the app's tab order and its own browser tests never meet it. A shortcut serves the keyboard.
const CSS = `
  .toggle { position: fixed; right: 6px; bottom: 6px; z-index: 2147483646; width: 24px; height: 24px; border-radius: 50%;
    background: #2a2f3b; line-height: 24px; text-align: center; cursor: pointer; opacity: .45; }
  .toggle::before { content: "$"; font-weight: 600; }
  .toggle:hover, .toggle.open { opacity: 1; }
  @media print { :host { display: none; } }
`;

/** What happened while the panel was closed. */
export const latest = {
  /** @type {readonly import('../../types/core.js').Route[]} */
  routes: [],
  /** @type {{ urls: string[], milliseconds: number } | undefined} */
  update: undefined,
};
on('routes', routes => (latest.routes = routes));
on('updated', update => update.urls.length && update.milliseconds && (latest.update = update));

/** The panel's code loads when it is first opened. */
export const addInspectorButton = () => {
  const root = createHost('sigpro-inspector', CSS);
  /** @type {Promise<import('./inspector.js').Inspector> | undefined} */
  let inspector;
  const toggle = async () => {
    const isOpen = button.classList.toggle('open');
    (await (inspector ??= import('./inspector.js').then(({ Inspector }) => new Inspector(root, latest, toggle)))).show(
      isOpen,
    );
  };
  const button = create('div', {
    className: 'toggle',
    title: 'SigPro inspector (Alt+Shift+S)',
    ariaHidden: 'true',
    onclick: toggle,
  });
  root.append(button);
  addEventListener('keydown', event => event.altKey && event.shiftKey && event.code === 'KeyS' && void toggle());
  // Beside the body, which a mount may empty.
  document.documentElement.append(root.host);
};
