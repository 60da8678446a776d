// The dev server puts this first in every page. docs/hot-reload.md has the rules, and a map of this folder.

import './loader.js';
import { connect, send } from './connection.js';
import { modules } from './modules/module.js';
import { swapLinks } from './page/styles.js';
import { forgetView, isViewPending, restoreView, touched } from './page/view-state.js';
import { clearReported, hasFaults, setLocated, setReported } from './problems.js';
import { emit, log, on, session } from './session.js';
import { restoreCarried, saveForReload } from './state/carry.js';
import { forgetLeftovers } from './state/memory.js';
import { addInspectorButton } from './ui/inspector-button.js';
import { showProblems } from './ui/overlay.js';
import { receive } from './update.js';

/** @typedef {import('./modules/module.js').Module} Module */

/** @param {Iterable<Module>} held The server answers with those that are out of date. */
const sayHeld = held =>
  send({
    type: 'have',
    modules: Object.fromEntries([...held].flatMap(({ url, hash }) => (hash === undefined ? [] : [[url, hash]]))),
  });

/** A file may change between being fetched and being run. @type {Module[]} */
const unconfirmed = [];
on('defined', module => unconfirmed.push(module) === 1 && setTimeout(() => sayHeld(unconfirmed.splice(0))));

let isReloading = false;
on('reload', async reason => {
  if (isReloading) return;
  isReloading = true;
  log(`Reloading, because ${reason}.`);
  emit('hot:beforeFullReload', { type: 'full-reload' });
  // An update that asked for this has state in transit.
  await new Promise(resolve => setTimeout(resolve));
  saveForReload();
  location.reload();
  // The user may refuse to leave.
  setTimeout(() => (isReloading = false), 1000);
});

/** How long focus and scroll wait for nodes that an update has not drawn yet. */
const PATIENCE_MILLISECONDS = 5000;
let patience = 0;

on('problems', showProblems);
on('updated', ({ urls, milliseconds }) => {
  sayNotes();
  const names = urls.map((/** @type {string} */ url) => url.slice(1)).join(', ');
  if (urls.length) log(`Updated ${names}${milliseconds ? ` in ${Math.round(milliseconds)} ms` : ''}.`);
  clearTimeout(patience);
  if (!isViewPending()) return;
  lateDraws.observe(document, { childList: true, subtree: true });
  patience = setTimeout(forgetView, PATIENCE_MILLISECONDS);
});

const sayNotes = () => new Set(session.notes.splice(0)).forEach(log);
on('ran', () => session.updating || sayNotes());

// A page that waits for its data draws after the update is over. State waits for it until the user does something.
const lateDraws = new MutationObserver(() => {
  if (session.updating) return;
  sayNotes();
  restoreView();
  if (!isViewPending()) lateDraws.disconnect();
});

for (const type of ['click', 'pointerdown', 'keydown', 'input', 'wheel', 'hashchange', 'popstate']) {
  addEventListener(
    type,
    event => {
      if (session.updating) return;
      forgetView();
      if (event.type !== 'wheel' && !hasFaults()) forgetLeftovers();
    },
    { capture: true, passive: true },
  );
}

addEventListener('input', event => touched.add(event.composedPath()[0]), true);
addEventListener(
  'click',
  event => {
    const [target] = event.composedPath();
    const details = target instanceof Element && target.closest('summary')?.parentElement;
    if (details) touched.add(details);
  },
  true,
);

// Swapping a focused node moves the focus, which the app must not take for the user's doing.
for (const type of ['blur', 'focusout', 'focus', 'focusin', 'change']) {
  addEventListener(type, event => session.updating && event.stopImmediatePropagation(), true);
}

// A script element whose module, or one of its imports, could not be fetched.
addEventListener(
  'error',
  ({ target }) => target instanceof HTMLScriptElement && target.type === 'module' && emit('unloadable'),
  true,
);

restoreCarried();
addInspectorButton();

/** @type {string | undefined} */
let pageStamp;
void connect(
  stamp => {
    const isAgain = pageStamp !== undefined;
    if ((pageStamp ??= stamp) !== stamp) return emit('reload', 'the page or its settings changed');
    if (isAgain) void swapLinks(null);
    clearReported();
    sayHeld(modules.values());
    return console.debug('[sigpro] Connected.');
  },
  message => {
    if (message.type === 'update') receive(message.modules, message.styles);
    else if (message.type === 'reload') emit('reload', message.reason);
    else if (message.type === 'errors') setReported(message.source, message.errors);
    else if (message.type === 'located') setLocated(message.id, message.errors);
  },
);
