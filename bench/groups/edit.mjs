import { setTimeout as sleep } from 'node:timers/promises';
import { openEditor } from '../lib/editor.mjs';
import { takeTurns } from '../lib/figures.mjs';
import { pageCounts, sigproAndVite } from '../lib/sides.mjs';
import { appFiles } from '../make-app.mjs';

const EDITS_A_ROUND = 5;

// Watchers merge saves that follow closely, and a person's do not.
const PAUSE = 150;

// The machine's noise, beyond which a difference counts as growth.
const NOISE = 1.3;

/** @type {import('../lib/figures.mjs').Group} */
export async function edit(settings) {
  const [pages, morePages] = pageCounts(settings);
  /** @type {Record<string, Awaited<ReturnType<typeof openEditor>>>} */
  const editors = {};
  try {
    for (const count of [pages, morePages]) {
      for (const [name, side] of Object.entries(await sigproAndVite(appFiles(count))))
        editors[`${name} ${count}`] = await openEditor(side);
    }
    const samples = await takeTurns(
      editors,
      { rounds: settings.rounds * EDITS_A_ROUND, warmUps: EDITS_A_ROUND },
      async editor => {
        await sleep(PAUSE);
        return editor.edit();
      },
    );
    return [
      ...[pages, morePages].map(count => ({
        name: `Save to changed DOM, ${count} pages`,
        unit: 'ms',
        samples: { sigpro: samples[`sigpro ${count}`], vite: samples[`vite ${count}`] },
        atMost: 0.6,
        aim: 0.4,
      })),
      {
        name: 'Ten times the pages: save to changed DOM',
        unit: 'ms',
        samples: {
          [`${morePages} pages`]: samples[`sigpro ${morePages}`],
          [`${pages} pages`]: samples[`sigpro ${pages}`],
        },
        atMost: NOISE,
        aim: 1,
      },
    ];
  } finally {
    for (const editor of Object.values(editors)) await editor.close();
  }
}
