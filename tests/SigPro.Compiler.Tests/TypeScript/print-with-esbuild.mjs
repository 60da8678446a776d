// Reads [{ name, source, ours, options }] and writes [{ name, theirs, ours, error }]: what esbuild makes of each
// source, and our output, both in esbuild's spelling.
// Usage: print-with-esbuild.mjs CASES.json RESULT.json
import { readFileSync, writeFileSync } from 'node:fs';
import { transform } from 'esbuild';

const RUNTIME_IMPORT = /import \{([^}]*)\} from "sigpro\/jsx-runtime";/;

const print = async code =>
  (await transform(code, { legalComments: 'none', minifyWhitespace: true, minifySyntax: true })).code;

/** The two sides import the JSX runtime under different names, and only esbuild tells `jsxs` from `jsx`. */
function withGlobalRuntime(code) {
  const names =
    RUNTIME_IMPORT.exec(code)?.[1]
      .split(',')
      .map(specifier => specifier.trim().split(' as ')) ?? [];
  return names.reduce(
    (text, [name, local = name]) =>
      text.replace(
        new RegExp(name === 'Fragment' ? `(?<=jsx\\w*\\(\\s*)${local}(?=,)` : `\\b${local}(?=\\()`, 'g'),
        name === 'Fragment' ? 'RuntimeFragment' : 'runtime_jsx',
      ),
    code.replace(RUNTIME_IMPORT, ''),
  );
}

async function compileWithEsbuild({ name, source, options }) {
  const loader = name.endsWith('sx') ? name.slice(-3) : 'ts';
  const settings = {
    loader,
    jsx: 'automatic',
    jsxImportSource: 'sigpro',
    jsxSideEffects: true,
    tsconfigRaw: { compilerOptions: options },
  };
  const { code } = await transform(source, settings);
  // Beside ES imports there is no `module`, so we make `export =` the default export.
  return /^import /m.test(code) && /^export =/m.test(source)
    ? code.replace(/^module\.exports =/m, 'export default')
    : code;
}

async function bothPrinted(item) {
  const [theirs, ours] = await Promise.all(
    [await compileWithEsbuild(item), item.ours].map(code => print(withGlobalRuntime(code))),
  );
  return { name: item.name, theirs, ours };
}

const [casesFile, resultFile] = process.argv.slice(2);
const waiting = JSON.parse(readFileSync(casesFile, 'utf8'));
const results = [];
await Promise.all(
  Array.from({ length: 16 }, async () => {
    for (let item; (item = waiting.pop());)
      results.push(await bothPrinted(item).catch(error => ({ name: item.name, error: error.message })));
  }),
);
writeFileSync(resultFile, JSON.stringify(results));
