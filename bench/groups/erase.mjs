import { join } from 'node:path';
import { inRepository, makeFolder } from '../lib/files.mjs';
import { run } from '../lib/processes.mjs';

const PACKAGES = ['rxjs', 'zod', 'immer', '@tanstack/query-core', '@microsoft/signalr'];

/** @type {import('../lib/figures.mjs').Group} */
export async function erase({ rounds }) {
  const output = makeFolder();
  const directory = inRepository('');
  const command = [
    'dotnet',
    'build',
    'bench/erase',
    '-c',
    'Release',
    '-o',
    output,
    '--disable-build-servers',
    '-p:RunAnalyzers=false',
  ];
  await run({ command, directory });
  const folders = PACKAGES.map(name => `node_modules/${name}/src`);
  const printed = await run({
    command: ['dotnet', join(output, 'SigPro.Bench.dll'), `${rounds}`, ...folders],
    directory,
  });
  const { files, characters, times, megabytes } = JSON.parse(printed);
  return [
    {
      name: `Erasing types against parsing the result: ${files} files, ${(characters / 1e6).toFixed(1)} MB`,
      unit: 'ms',
      samples: times,
      atMost: 1,
    },
    { name: 'Memory allocated for that', unit: 'MB', samples: megabytes },
  ];
}
