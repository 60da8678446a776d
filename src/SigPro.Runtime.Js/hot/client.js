// The dev server puts this first in every page. docs/hot-reload.md has the rules, and a map of this folder.

import './loader.js';
import { connect, send, tabId } from './connection.js';
import { checkIdle } from './effects/authors.js';
import { modules } from './modules/module.js';
import { swapLinks } from './page/styles.js';
import { forgetView, isViewPending, restoreView, sayUnrestored, touched } from './page/view-state.js';
import { clearReported, hasFaults, setLocated, setReported } from './problems.js';
import { report } from './report.js';
import { idsIn } from './scopes/sites.js';
import { emit, log, on, session } from './session.js';
import { restoreCarried, saveForReload } from './state/carry.js';
import { forgetLeftovers, sayLosses } from './state/upkeep.js';
import { addInspectorButton } from './ui/inspector-button.js';
import { showProblems } from './ui/overlay.js';
import { receive, startDebugging } from './update.js';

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
  saveForReload(reason);
  location.reload();
  // The user may refuse to leave.
  setTimeout(() => {
    isReloading = false;
  }, 1000);
});

/** How long focus and scroll wait for nodes that an update has not drawn yet. */
const PATIENCE_MILLISECONDS = 5000;
let patience = 0;

/** Whether an update has left state that may still be claimed. */
let hasLeftovers = false;

// A page that waits for its data draws after the update is over. State waits for it until the user does something.
const lateDraws = new MutationObserver(() => {
  if (session.updating) return;
  restoreView();
  if (!isViewPending()) lateDraws.disconnect();
});

const awaitLateDraws = () => {
  hasLeftovers = true;
  clearTimeout(patience);
  if (!isViewPending()) return;
  lateDraws.observe(document, { childList: true, subtree: true });
  patience = setTimeout(forgetView, PATIENCE_MILLISECONDS);
};

const sayWhatIsLost = () => {
  if (hasFaults() || isReloading) return;
  sayLosses();
  sayUnrestored();
};

on('problems', showProblems);
on('updated', awaitLateDraws);
on('idle', sayWhatIsLost);

/** @param {Event} event */
const onInput = event => {
  if (session.updating) return;
  if (event.type === 'wheel') return forgetView();
  session.activity++;
  if (!hasLeftovers) return;
  sayWhatIsLost();
  forgetView();
  if (hasFaults()) return;
  hasLeftovers = false;
  emit('input');
  forgetLeftovers(idsIn([...modules.values()].map(module => (module.status === 'pruned' ? undefined : module.code))));
};

for (const type of ['click', 'pointerdown', 'keydown', 'input', 'wheel', 'hashchange', 'popstate']) {
  addEventListener(type, onInput, { capture: true, passive: true });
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

const reloadReason = restoreCarried();
if (reloadReason) {
  report.summary = `Reloaded, because ${reloadReason}.`;
  awaitLateDraws();
  addEventListener('load', () => {
    restoreView();
    checkIdle();
  });
}
addInspectorButton();

/** @type {string | undefined} */
let pageStamp;
void connect(
  stamp => {
    const isAgain = pageStamp !== undefined;
    pageStamp ??= stamp;
    if (pageStamp !== stamp) return emit('reload', 'the page or its settings changed');
    if (isAgain) void swapLinks(null);
    clearReported();
    sayHeld(modules.values());
    return console.debug('[sigpro] Connected.');
  },
  message => {
    if (message.type === 'update') receive(message.modules, message.styles);
    else if (message.type === 'reload') emit('reload', message.reason);
    else if (message.type === 'errors') setReported(message.source, message.errors);
    else if (message.type === 'custom' && message.from !== tabId) emit(`hot:${message.event}`, message.data);
    else if (message.type === 'debugging') startDebugging();
    else if (message.type === 'located') setLocated(message.id, message.errors);
  },
);
