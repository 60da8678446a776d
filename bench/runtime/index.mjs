// The runtime beside its peers, in Chromium. Each side is bundled by esbuild, so that only the libraries differ, and
// has a tab of its own.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../lib/browser.mjs';
import { takeTurns } from '../lib/figures.mjs';

const GROUPS = { table: ['sigpro', 'solid', 'dom'], signals: ['sigpro', 'alien-signals'] };

const PAGE =
  '<!doctype html><style>table { width: 100%; table-layout: fixed } .selected { background: pink }</style><table></table>';

/** @param {string} group @param {string} side */
async function bundle(group, side) {
  const { outputFiles } = await build({
    stdin: {
      contents: `import * as side from './${side}.js'; import { casesOf } from './cases.js'; window.cases = casesOf(side);`,
      resolveDir: fileURLToPath(new URL(group, import.meta.url)),
    },
    alias: { 'sigpro/core': fileURLToPath(new URL('../../src/SigPro.Runtime.Js/core.js', import.meta.url)) },
    define: { 'import.meta.env': 'undefined' },
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles[0].text;
}

/**
 * Each case checks its own result, and gives its milliseconds.
 * @param {{ rounds: number, groups?: string[] }} settings
 * @returns {Promise<{ figure: string, unit: string, group: string, samples: Record<string, number[]> }[]>}
 */
export async function measureRuntime({ rounds, groups = Object.keys(GROUPS) }) {
  const browser = await launchChromium();
  const results = [];
  try {
    for (const [group, sides] of Object.entries(GROUPS).filter(([name]) => groups.includes(name))) {
      /** @type {Record<string, import('playwright-core').Page>} */
      const tabs = {};
      for (const side of sides) {
        tabs[side] = await browser.newPage();
        await tabs[side].setContent(PAGE);
        await tabs[side].addScriptTag({ content: await bundle(group, side) });
      }
      for (const figure of /** @type {string[]} */ (await tabs.sigpro.evaluate('Object.keys(cases)'))) {
        const measure = async (/** @type {import('playwright-core').Page} */ tab) =>
          Number(await tab.evaluate(`cases[${JSON.stringify(figure)}]()`));
        results.push({ figure, unit: 'ms', group, samples: await takeTurns(tabs, { rounds, warmUps: 2 }, measure) });
      }
      for (const tab of Object.values(tabs)) await tab.close();
    }
  } finally {
    await browser.close();
  }
  return results;
}
