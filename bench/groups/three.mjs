import assert from 'node:assert/strict';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { mapValues, takeTurns } from '../lib/figures.mjs';
import { gzipSize, inRepository, makeFolder, remove } from '../lib/files.mjs';
import { run } from '../lib/processes.mjs';
import { nativeCli } from '../lib/toolchain.mjs';
import { timeBuild } from './build.mjs';

// The binary itself: the package's own command may be a Node script that starts it.
const ESBUILD_FILE = process.platform === 'win32' ? 'esbuild.exe' : 'bin/esbuild';
const ESBUILD = inRepository(`node_modules/@esbuild/${process.platform}-${process.arch}/${ESBUILD_FILE}`);

/** @type {import('../lib/figures.mjs').Group} */
export async function three(settings) {
  const copies = Array.from({ length: settings.quick ? 1 : 10 }, (_, index) => `copy${index}`);
  const directory = makeFolder({
    'entry.js': copies.map(copy => `export * as ${copy} from './${copy}/Three.js';\n`).join(''),
    'package.json': '{ "type": "module" }',
  });
  for (const copy of copies) cpSync(inRepository('node_modules/three/src'), join(directory, copy), { recursive: true });

  const sides = mapValues(
    {
      sigpro: [await nativeCli(), 'build', '--entry', 'entry.js', '--sourcemap', '--out', 'sigpro'],
      esbuild: [ESBUILD, 'entry.js', '--bundle', '--format=esm', '--minify', '--sourcemap', '--outdir=esbuild'],
    },
    (command, name) => ({ build: { command, directory }, clean: () => remove(directory, [name, 'obj']) }),
  );
  const samples = await takeTurns(sides, settings, timeBuild);

  for (const name of Object.keys(sides)) {
    const files = readdirSync(join(directory, name), { recursive: true, encoding: 'utf8' });
    const bundle = pathToFileURL(join(directory, name, files.find(file => file.endsWith('.js')) ?? ''));
    const check = `const { ${copies.at(-1)}: three } = await import(${JSON.stringify(bundle)}); console.log(new three.Vector3(3, 4, 0).length());`;
    const printed = await run({ command: [process.execPath, '--input-type=module', '-e', check], directory });
    assert.match(printed, /^5$/m, `The bundle of ${name} must run.`);
    assert(
      files.some(file => file.endsWith('.js.map')),
      `${name} must write a source map.`,
    );
  }
  return [
    {
      name: `three.js's src × ${copies.length}, minified, with source map`,
      unit: 'ms',
      samples,
      atMost: 1.5,
      aim: 0.8,
    },
    {
      name: 'Gzip size of that bundle',
      unit: 'KB',
      samples: mapValues(sides, (_, name) => [gzipSize(join(directory, name), /\.js$/)]),
    },
  ];
}
