import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openTab, untilDrawn } from './browser.mjs';
import { startCold } from './servers.mjs';

const SAVE_DEADLINE = 20_000;

/**
 * What to add to `performance.now()` to get the system's time, which Node and the page share, to a fraction of a
 * millisecond.
 */
function clockOffset() {
  const before = Date.now();
  while (Date.now() === before);
  return Date.now() - performance.now();
}

/**
 * Runs in the page. Resolves when the text is in the DOM, with the page's time of that change.
 * @param {{ text: string, deadline: number }} wanted
 * @returns {{ seen: Promise<number> }}
 */
const watchFor = ({ text, deadline }) => ({
  seen: new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`"${text}" never appeared.`)), deadline);
    new MutationObserver((_, observer) => {
      if (!document.querySelector('#card-0-0 h3')?.textContent?.endsWith(text)) return;
      resolve(performance.now());
      observer.disconnect();
      clearTimeout(timer);
    }).observe(document.body, { childList: true, characterData: true, subtree: true });
  }),
});

/**
 * Serves the benchmark app, opens its first page, and edits a component of that page on demand.
 * @param {import('./sides.mjs').Side} side
 */
export async function openEditor(side) {
  const file = join(side.directory, 'src/components/page0/Card0.js');
  const source = readFileSync(file, 'utf8');
  const tab = await openTab();
  const server = await startCold(side);
  const [socket] = await Promise.all([tab.waitForEvent('websocket'), tab.goto(server.url)]);
  await untilDrawn(tab, 0);
  let edition = 0;

  return {
    tab,
    server,
    socketUrl: socket.url(),

    /**
     * The milliseconds from the save to the changed DOM. A reload of the page destroys the watcher, and so fails the
     * run.
     */
    async edit() {
      const text = `edition-${++edition}`;
      const skew = (await tab.evaluate(clockOffset)) - clockOffset();
      const watcher = await tab.evaluateHandle(watchFor, { text, deadline: SAVE_DEADLINE });
      const saved = performance.now();
      writeFileSync(file, source.replace('edition-0', text));
      const seen = await watcher
        .evaluate(({ seen }) => seen)
        .catch(error => {
          throw server.failure(`lost a save (${error.message})`);
        });
      await watcher.dispose();
      return seen + skew - saved;
    },

    async close() {
      await tab.close();
      await server.stop();
    },
  };
}
