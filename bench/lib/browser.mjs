import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

/** Only a hung run gets this far. */
export const DEADLINE = 120_000;

/** @type {Promise<import('playwright-core').Browser> | undefined} */
let browser;

export function launchChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath =
    process.env.CHROMIUM ?? NAMES.flatMap(name => folders.map(folder => join(folder, name))).find(existsSync);
  if (!executablePath) throw new Error('Chromium is not on PATH. Run ./build.sh test, or set CHROMIUM to its file.');
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1', '--no-proxy-server'];
  return chromium.launch({ executablePath, args });
}

/** A blank tab with an empty cache. */
export async function openTab() {
  const tab = await (await (browser ??= launchChromium())).newPage();
  tab.setDefaultTimeout(DEADLINE);
  tab.on('pageerror', error => console.error(`In the page: ${error.message}`));
  return tab;
}

export async function closeBrowser() {
  await browser?.then(
    open => open.close(),
    () => {},
  );
  browser = undefined;
}

/**
 * Waits for the frame in which the last card of a page of the benchmark app is there.
 * @param {import('playwright-core').Page} tab
 * @param {number} page
 */
export const untilDrawn = (tab, page) => tab.waitForFunction(id => document.getElementById(id), `card-${page}-19`);
