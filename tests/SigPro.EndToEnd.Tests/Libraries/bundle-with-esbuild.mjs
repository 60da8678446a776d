// Writes, into the folder given, one entry for each package of its node_modules, and what esbuild makes of that entry.
// Prints the names of the packages that esbuild could bundle.
import { build } from 'esbuild';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.argv[2];
const list = path => readdirSync(join(folder, 'node_modules', path)).filter(name => !name.startsWith('.'));
const names = list('').flatMap(name => (name.startsWith('@') ? list(name).map(inner => `${name}/${inner}`) : [name]));
mkdirSync(join(folder, 'entries'));

const bundled = [];
for (const name of names) {
  const file = `${name.replace('/', '+')}.js`;
  const entry = join(folder, 'entries', file);
  writeFileSync(entry, `import * as all from '${name}';\nexport const exported = all;\n`);
  try {
    const outfile = join(folder, 'esbuild', 'public', file);
    await build({ entryPoints: [entry], outfile, bundle: true, format: 'esm', logLevel: 'silent' });
    bundled.push(file);
  } catch {
    // It is for Node, or has no entry point.
  }
}
console.log(JSON.stringify(bundled));
