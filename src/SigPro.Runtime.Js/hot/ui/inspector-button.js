import { on } from '../session.js';
import { create, createHost } from './dom.js';

// It is no button element and has no text, so that the app's tab order and its own browser tests never meet it. A shortcut serves the keyboard.
const CSS = `
  .toggle { position: fixed; right: 6px; bottom: 6px; z-index: 2147483646; width: 24px; height: 24px; border-radius: 50%;
    background: #2a2f3b; line-height: 24px; text-align: center; cursor: pointer; touch-action: none; opacity: .45; }
  :host([data-corner^=top]) .toggle { top: 6px; bottom: auto; }
  :host([data-corner$=left]) .toggle { right: auto; left: 6px; }
  .toggle::before { content: "$"; font-weight: 600; }
  .toggle:hover, .toggle.open { opacity: 1; }
  @media print { :host { display: none; } }
`;

/** What happened while the panel was closed. */
export const latest = {
  /** @type {readonly import('../../types/core.js').Route[]} */
  routes: [],
};
on('routes', routes => {
  latest.routes = routes;
});

const CORNERS = ['bottom-right', 'bottom-left', 'top-left', 'top-right'];
const CORNER_KEY = 'sigpro:inspector-corner';

/**
 * Reads or sets the corner that the developer has chosen.
 * @param {string} [corner]
 */
const storedCorner = corner => {
  try {
    if (corner) sessionStorage.setItem(CORNER_KEY, corner);
    return sessionStorage.getItem(CORNER_KEY);
  } catch {
    // Storage is blocked, so the choice lasts for this page only.
    return corner;
  }
};

/** The panel's code loads when it is first opened. */
export const addInspectorButton = () => {
  const root = createHost('sigpro-inspector', CSS);
  const { dataset } = /** @type {HTMLElement} */ (root.host);
  dataset.corner = storedCorner() ?? CORNERS[0];
  /** @param {string} corner */
  const moveTo = corner => {
    dataset.corner = corner;
    storedCorner(corner);
  };
  const move = () => moveTo(CORNERS[(CORNERS.indexOf(`${dataset.corner}`) + 1) % CORNERS.length]);

  /** @type {Promise<import('./inspector.js').Inspector> | undefined} */
  let inspector;
  const toggle = async () => {
    const isOpen = button.classList.toggle('open');
    inspector ??= import('./inspector.js').then(({ Inspector }) => new Inspector(root, latest, { toggle, move }));
    (await inspector).show(isOpen);
  };

  const button = create('div', {
    className: 'toggle',
    title: 'SigPro inspector (Alt+Shift+S). Drag it to another corner.',
    ariaHidden: 'true',
    /** @param {PointerEvent} event */
    onpointerdown(event) {
      button.setPointerCapture(event.pointerId);
    },
    // A press on it must leave the focus in the app.
    onmousedown: (/** @type {MouseEvent} */ event) => event.preventDefault(),
    /** @param {MouseEvent} event A drag ends in a click too, since the button has captured the pointer. */
    onclick({ isTrusted, clientX, clientY }) {
      const corner = `${clientY < innerHeight / 2 ? 'top' : 'bottom'}-${clientX < innerWidth / 2 ? 'left' : 'right'}`;
      if (isTrusted && corner !== dataset.corner) moveTo(corner);
      else void toggle();
    },
  });
  root.append(button);
  addEventListener('keydown', event => event.altKey && event.shiftKey && event.code === 'KeyS' && void toggle());
  // Beside the body, which a mount may empty.
  document.documentElement.append(root.host);
};
