import assert from 'node:assert/strict';
import { join } from 'node:path';
import { mapValues, takeTurns, time } from '../lib/figures.mjs';
import { gzipSize, readAll } from '../lib/files.mjs';
import { peakMemoryOfRun, run } from '../lib/processes.mjs';
import { pageCounts, sigproAndVite } from '../lib/sides.mjs';
import { appFiles } from '../make-app.mjs';

/** @param {Pick<import('../lib/sides.mjs').Side, 'clean' | 'build'>} side */
export function timeBuild(side) {
  side.clean();
  return time(() => run(side.build));
}

/**
 * @param {number} pages
 * @param {import('../lib/figures.mjs').Settings} settings
 */
async function measure(pages, settings) {
  const sides = await sigproAndVite(appFiles(pages));
  const times = await takeTurns(sides, settings, timeBuild);
  const memory = await takeTurns(sides, { rounds: 1, warmUps: 0 }, side => {
    side.clean();
    return peakMemoryOfRun(side.build);
  });
  const size = mapValues(sides, ({ directory }, name) => {
    const dist = join(directory, 'dist');
    const code = readAll(dist, /\.js$/).join('');
    assert(
      code.includes(`Washer ${pages - 1}-19`) && !code.includes('never-shipped'),
      `${name} must ship every page and no unused helper.`,
    );
    return [gzipSize(dist, /\.(js|css|html)$/)];
  });
  return { pages, times, memory, size };
}

/** @type {import('../lib/figures.mjs').Group} */
export async function build(settings) {
  const [pages, morePages] = pageCounts(settings);
  const usual = await measure(pages, settings);
  const large = await measure(morePages, settings);
  /** @param {'times' | 'memory'} key */
  const growth = key => ({ [`${morePages} pages`]: large[key].sigpro, [`${pages} pages`]: usual[key].sigpro });
  return [
    ...[usual, large].flatMap(({ pages, times, memory, size }) => [
      { name: `Production build, ${pages} pages`, unit: 'ms', samples: times, atMost: 0.5, aim: 0.25 },
      { name: 'Gzip size of that build', unit: 'KB', samples: size, atMost: 1.03, aim: 1 },
      { name: 'Peak memory of that build', unit: 'MB', samples: memory },
    ]),
    { name: 'Ten times the pages: build', unit: 'ms', samples: growth('times'), atMost: 11 },
    { name: 'Ten times the pages: peak memory', unit: 'MB', samples: growth('memory'), atMost: 11 },
  ];
}
