import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { geometricMean, takeTurns } from '../lib/figures.mjs';
import { gzipSize, inRepository } from '../lib/files.mjs';
import { run } from '../lib/processes.mjs';
import { sigproAndVite } from '../lib/sides.mjs';

// The tests run these same programs in Chromium.
const USES = inRepository('tests/SigPro.EndToEnd.Tests/Libraries/uses');

/** @type {import('../lib/figures.mjs').Group} */
export async function libraries({ quick }) {
  const installed = Object.keys(JSON.parse(readFileSync(inRepository('package.json'), 'utf8')).devDependencies);
  const uses = readdirSync(USES)
    .filter(name => name.endsWith('.js'))
    .sort();
  const figures = [];
  for (const use of quick ? uses.slice(-2) : uses) {
    const sides = await sigproAndVite(
      {
        'index.html': '<!doctype html><script type="module" src="/src/main.js"></script>',
        'src/main.js': readFileSync(join(USES, use), 'utf8'),
      },
      installed,
    );
    const samples = await takeTurns(sides, { rounds: 1, warmUps: 0 }, async side => {
      await run(side.build);
      return gzipSize(join(side.directory, 'dist'), /\.js$/);
    });
    figures.push({ name: `Gzip size of a small use of ${use.slice(0, -'.js'.length)}`, unit: 'KB', samples });
  }
  return [...figures, { name: 'Geometric mean', ratio: geometricMean(figures), atMost: 1.03, aim: 1 }];
}
