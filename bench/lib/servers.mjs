import { once } from 'node:events';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { DEADLINE } from './browser.mjs';
import { startProcess } from './processes.mjs';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  await once(server.close(), 'close');
  return port;
}

/**
 * @param {string} url
 * @returns {Promise<boolean>}
 */
const answers = url =>
  new Promise(resolve => {
    get(url, { agent: false, headers: { accept: 'text/html' }, timeout: DEADLINE })
      .on('response', response => response.resume().on('end', () => resolve(response.statusCode === 200)))
      .on('timeout', () => resolve(false))
      .on('error', () => resolve(false));
  });

/**
 * Starts a dev server with nothing cached, and waits until it has sent the whole of index.html.
 * @param {import('./sides.mjs').Side} side
 */
export async function startCold(side) {
  side.clean();
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/`;
  const started = performance.now();
  const server = startProcess(side.dev(port));
  while (!(await answers(url))) {
    if (!server.isRunning() || performance.now() - started > DEADLINE) {
      await server.stop();
      throw server.failure('never answered');
    }
    await sleep(3);
  }
  return { ...server, url, started, firstAnswer: performance.now() - started };
}
