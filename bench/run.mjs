// Measures SigPro beside its peers. docs/performance.md describes the method.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { build } from './groups/build.mjs';
import { edit } from './groups/edit.mjs';
import { endurance } from './groups/endurance.mjs';
import { erase } from './groups/erase.mjs';
import { install } from './groups/install.mjs';
import { libraries } from './groups/libraries.mjs';
import { msbuild } from './groups/msbuild.mjs';
import { runtime } from './groups/runtime.mjs';
import { launcher, packages, start } from './groups/start.mjs';
import { three } from './groups/three.mjs';
import { closeBrowser } from './lib/browser.mjs';
import { inRepository } from './lib/files.mjs';
import { table } from './lib/report.mjs';

/** @type {Record<string, import('./lib/figures.mjs').Group>} */
const GROUPS = {
  start,
  edit,
  build,
  three,
  libraries,
  runtime,
  erase,
  endurance,
  packages,
  install,
  launcher,
  msbuild,
};
const PEERS = ['vite', 'esbuild', 'solid-js', 'alien-signals'];
const USUAL_ROUNDS = 7;

const USAGE = `Usage: ./build.sh bench [GROUP]... [--quick] [--rounds N] [--json FILE]
  GROUP      ${Object.keys(GROUPS).join(', ')}; all by default
  --quick    small inputs and one round: shows that a group runs, and its figures mean nothing
  --rounds   how often each side is measured; ${USUAL_ROUNDS} by default
  --json     also writes every sample to FILE
SIGPRO_BENCH_CLI names a CLI to measure in place of a freshly published native one.`;

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        quick: { type: 'boolean' },
        rounds: { type: 'string' },
        json: { type: 'string' },
        help: { type: 'boolean' },
      },
    });
    const unknown = positionals.find(name => !Object.hasOwn(GROUPS, name));
    if (unknown) throw new Error(`There is no group "${unknown}".`);
    const rounds = Number(values.rounds ?? (values.quick ? 1 : USUAL_ROUNDS));
    if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds takes a whole number above 0.');
    return {
      ...values,
      quick: values.quick ?? false,
      rounds,
      names: positionals.length > 0 ? positionals : Object.keys(GROUPS),
    };
  } catch (error) {
    console.error(`${/** @type {Error} */ (error).message}\n${USAGE}`);
    return process.exit(2);
  }
}

function describeMachine() {
  const versions = PEERS.map(
    name => `${name} ${JSON.parse(readFileSync(inRepository(`node_modules/${name}/package.json`), 'utf8')).version}`,
  );
  const hardware = `${type()}, ${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${hardware}; Node ${process.version}, ${versions.join(', ')}`;
}

const { names, quick, rounds, json, help } = readArguments();
if (help) {
  console.log(USAGE);
  process.exit(0);
}

// Exiting runs the handlers that end servers and remove folders.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));

const machine = describeMachine();
console.log(
  `${machine}\nMedians of ${rounds} rounds, with the lowest and highest sample.${quick ? ' Quick mode: the figures mean nothing.' : ''}`,
);

/** @type {Record<string, import('./lib/figures.mjs').Figure[]>} */
const results = {};
for (const name of names) {
  console.log(`\n## ${name}\n`);
  try {
    results[name] = await GROUPS[name]({ quick, rounds });
    console.log(table(results[name]));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
  await closeBrowser();
}
if (json) writeFileSync(json, JSON.stringify({ machine, quick, rounds, results }, null, 2));
process.exit();
