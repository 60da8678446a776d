import { create, createHost } from './dom.js';

const CSS = `
  .backdrop { position: fixed; inset: 0; z-index: 2147483647; width: 100%; height: 100%; margin: 0; padding: 6vh 16px; border: 0;
    overflow: auto; background: rgb(12 14 20 / 70%); }
  .panel { max-width: 920px; margin: auto; padding: 18px 24px; border-top: 4px solid #ff6b6b; border-radius: 8px; background: #1b1e27;
    box-shadow: 0 16px 48px rgb(0 0 0 / 50%); }
  header { display: flex; gap: 16px; align-items: baseline; color: #a5acbc; }
  header span { flex: 1; }
  section { margin-top: 16px; padding-top: 16px; border-top: 1px solid #313644; overflow-wrap: anywhere; }
  .place { color: #8fc1ff; font-size: 13px; }
  .code { margin-left: 12px; color: #a5acbc; }
  .message { margin: 6px 0 0; color: #ff9c9c; font-size: 16px; white-space: pre-wrap; }
  pre { margin: 12px 0 0; padding: 12px 4px; border-radius: 6px; overflow-x: auto; background: #11131a; font-size: 13px; }
  .hint { margin: 12px 0 0; color: #9be0a8; white-space: pre-wrap; }
`;

/** @type {ShadowRoot | undefined} */
let root;

/** @param {KeyboardEvent} event */
const closeOnEscape = event => {
  if (event.key !== 'Escape') return;
  // The key must not also close a dialog of the app.
  event.preventDefault();
  event.stopImmediatePropagation();
  close();
};

const close = () => {
  root?.host.remove();
  removeEventListener('keydown', closeOnEscape, true);
};

/** @param {import('../types.js').Problem} problem */
const describe = ({ place, code, message, frame, hint }) =>
  create(
    'section',
    {},
    create('code', { className: 'place' }, place),
    create('code', { className: 'code' }, code),
    create('p', { className: 'message' }, message),
    frame && create('pre', {}, frame),
    hint && create('p', { className: 'hint' }, hint),
  );

/**
 * It takes no focus, which is part of the state that an error must not cost.
 * @param {import('../types.js').Problem[]} problems None closes it.
 */
export const showProblems = problems => {
  if (!problems.length) return close();
  root ??= createHost('sigpro-overlay', CSS);
  const title = problems.length === 1 ? 'One error' : `${problems.length} errors`;
  const backdrop = create(
    'div',
    { className: 'backdrop', popover: 'manual' },
    create(
      'div',
      { className: 'panel', role: 'alert' },
      create(
        'header',
        {},
        create('span', {}, `${title}. The page keeps its state, and goes on with the next good save.`),
        create('button', { onclick: close }, 'Close (Esc)'),
      ),
      ...problems.map(describe),
    ),
  );
  root.replaceChildren(backdrop);
  document.documentElement.append(root.host);
  // The top layer, so that it covers an open dialog too.
  backdrop.showPopover?.();
  return addEventListener('keydown', closeOnEscape, true);
};
