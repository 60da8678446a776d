import { setTimeout as sleep } from 'node:timers/promises';
import { openTab, untilDrawn } from '../lib/browser.mjs';
import { column, takeTurns } from '../lib/figures.mjs';
import { makeFolder } from '../lib/files.mjs';
import { memoryOf, run } from '../lib/processes.mjs';
import { startCold } from '../lib/servers.mjs';
import { pageCounts, sigproAndVite, sigproSide } from '../lib/sides.mjs';
import { installablePackages } from '../lib/toolchain.mjs';
import { appFiles } from '../make-app.mjs';
import { timeBuild } from './build.mjs';

const LARGE_PACKAGES = ['three', 'd3', 'lodash-es', 'date-fns', 'rxjs'];

// Work that a server does in the background counts toward its memory.
const SETTLING = 1500;

/** @param {import('../lib/sides.mjs').Side} side */
async function coldStart(side) {
  const tab = await openTab();
  const server = await startCold(side);
  try {
    await tab.goto(server.url, { waitUntil: 'commit' });
    await untilDrawn(tab, 0);
    const firstPage = performance.now() - server.started;
    await tab.goto(`${server.url}#/page1`);
    await untilDrawn(tab, 1);
    await sleep(SETTLING);
    return { firstAnswer: server.firstAnswer, firstPage, memory: memoryOf(server.id).peak };
  } finally {
    await tab.close();
    await server.stop();
  }
}

/** @type {import('../lib/figures.mjs').Group} */
export async function start(settings) {
  const [pages, morePages] = pageCounts(settings);
  const large = (await sigproAndVite(appFiles(morePages))).sigpro;
  const { more, ...usual } = await takeTurns(
    { ...(await sigproAndVite(appFiles(pages))), more: large },
    settings,
    coldStart,
  );
  const growth = { [`${morePages} pages`]: more, [`${pages} pages`]: usual.sigpro };
  return [
    {
      name: `Start to first answer, ${pages} pages`,
      unit: 'ms',
      samples: column(usual, 'firstAnswer'),
      atMost: 0.33,
      aim: 0.1,
    },
    { name: 'Start to first page drawn, cold', unit: 'ms', samples: column(usual, 'firstPage'), atMost: 0.6, aim: 0.3 },
    { name: "Dev server's peak memory", unit: 'MB', samples: column(usual, 'memory'), atMost: 0.5, aim: 0.25 },
    { name: 'Ten times the pages: first page', unit: 'ms', samples: column(growth, 'firstPage'), atMost: 11 },
    { name: 'Ten times the pages: peak memory', unit: 'MB', samples: column(growth, 'memory'), atMost: 11 },
  ];
}

/** @type {import('../lib/figures.mjs').Group} */
export async function packages(settings) {
  const names = settings.quick ? LARGE_PACKAGES.slice(-1) : LARGE_PACKAGES;
  const files = appFiles(pageCounts(settings)[0]);
  files['src/pages/index.js'] += names
    .map((name, index) => `import * as library${index} from '${name}';\nwindow.library${index} = library${index};\n`)
    .join('');
  const samples = await takeTurns(await sigproAndVite(files, names), settings, coldStart);
  return [
    { name: `Start to first page, cold, with ${names.join(', ')}`, unit: 'ms', samples: column(samples, 'firstPage') },
    { name: 'Peak memory of that', unit: 'MB', samples: column(samples, 'memory') },
  ];
}

/** @type {import('../lib/figures.mjs').Group} */
export async function launcher(settings) {
  const { portableCli, files, environment } = await installablePackages(settings);
  const app = appFiles(pageCounts(settings)[0]);
  const directory = makeFolder({
    ...app,
    ...files,
    '.config/dotnet-tools.json': '{ "version": 1, "isRoot": true, "tools": {} }',
  });
  await run({ command: ['dotnet', 'tool', 'install', 'SigPro.Cli'], directory, environment });

  const { sigpro, vite } = await sigproAndVite(app);
  const ours = {
    native: sigpro,
    'dotnet sigpro': sigproSide(directory, ['dotnet', 'sigpro'], environment),
    portable: sigproSide(makeFolder(app), portableCli),
  };
  const samples = await takeTurns({ ...ours, vite }, settings, async side => ({
    ...(await coldStart(side)),
    build: await timeBuild(side),
  }));
  const measures = /** @type {const} */ ([
    ['firstAnswer', 'Start to first answer'],
    ['firstPage', 'Start to first page drawn, cold'],
    ['build', 'Production build'],
  ]);
  return measures.flatMap(([key, name]) =>
    Object.keys(ours).map(side => ({
      name,
      unit: 'ms',
      samples: column({ [side]: samples[side], vite: samples.vite }, key),
    })),
  );
}
