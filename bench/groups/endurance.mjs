import { DEADLINE } from '../lib/browser.mjs';
import { openEditor } from '../lib/editor.mjs';
import { memoryOf } from '../lib/processes.mjs';
import { pageCounts, sigproAndVite } from '../lib/sides.mjs';
import { appFiles } from '../make-app.mjs';

const SOCKETS = 20;
const MEMORY_SAMPLES = 40;

/**
 * Runs in the page. Opens more sockets like the page's own, and counts what each receives.
 * @param {{ url: string, count: number }} wanted
 */
const openSockets = ({ url, count }) =>
  Promise.all(
    Array.from(
      { length: count },
      () =>
        /** @type {Promise<{ socket: WebSocket, messages: number }>} */ (
          new Promise((resolve, reject) => {
            const listener = { socket: new WebSocket(url), messages: 0 };
            listener.socket.onmessage = () => listener.messages++;
            listener.socket.onopen = () => resolve(listener);
            listener.socket.onerror = () => reject(new Error('The dev server refused a socket.'));
          })
        ),
    ),
  );

/** @type {import('../lib/figures.mjs').Group} */
export async function endurance(settings) {
  const edits = settings.quick ? MEMORY_SAMPLES : 2000;
  const editor = await openEditor((await sigproAndVite(appFiles(pageCounts(settings)[0]))).sigpro);
  try {
    const listeners = await editor.tab.evaluateHandle(openSockets, { url: editor.socketUrl, count: SOCKETS - 1 });
    const memory = [];
    const delays = [];
    while (delays.length < edits) {
      delays.push(await editor.edit());
      if (delays.length % (edits / MEMORY_SAMPLES) === 0) memory.push(memoryOf(editor.server.id).now);
    }
    await editor.tab.waitForFunction(
      ({ all, least }) =>
        all.every(({ socket, messages }) => socket.readyState === WebSocket.OPEN && messages >= least),
      { all: listeners, least: edits },
      { timeout: DEADLINE },
    );

    // In the first quarter, caches fill and the heap finds its size.
    /** @param {number[]} values */
    const quarters = values => ({
      'last quarter': values.slice((values.length * 3) / 4),
      'second quarter': values.slice(values.length / 4, values.length / 2),
    });
    return [
      {
        name: `Memory over ${edits} edits with ${SOCKETS} sockets`,
        unit: 'MB',
        samples: quarters(memory),
        atMost: 1.1,
        aim: 1,
      },
      { name: 'Save to changed DOM over those edits', unit: 'ms', samples: quarters(delays) },
    ];
  } finally {
    await editor.close();
  }
}
