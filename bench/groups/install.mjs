import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, dirname, join } from 'node:path';
import { mapValues, takeTurns, time } from '../lib/figures.mjs';
import { inRepository, makeFolder, remove } from '../lib/files.mjs';
import { run } from '../lib/processes.mjs';
import { nativeCli } from '../lib/toolchain.mjs';

const NPM = process.platform === 'win32' ? ['cmd', '/c', 'npm'] : ['npm'];

/** @param {string} folder */
const pack = folder =>
  execFileSync('tar', ['-czf', '-', `--exclude=${basename(folder)}/node_modules`, basename(folder)], {
    cwd: dirname(folder),
    maxBuffer: 2 ** 30,
  });

/**
 * Serves this repository's own npm packages on loopback, and gives a lock file that names them there. With an address
 * for every archive, neither tool has to ask for a list of versions.
 */
async function startRegistry() {
  /** @type {Map<string, Buffer>} */
  const archives = new Map();
  const server = createServer((request, response) => {
    const archive = archives.get(request.url ?? '');
    response.writeHead(archive ? 200 : 404).end(archive);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}`;

  const lock = JSON.parse(readFileSync(inRepository('package-lock.json'), 'utf8'));
  for (const [location, entry] of Object.entries(lock.packages).filter(([location]) => location !== '')) {
    const name = entry.name ?? location.split('node_modules/').at(-1);
    const path = `/${name}/-/${basename(name)}-${entry.version}.tgz`;
    entry.resolved = address + path;
    // The packages of other platforms are not here, and are not asked for.
    if (!existsSync(inRepository(location))) continue;
    const archive = archives.get(path) ?? pack(inRepository(location));
    archives.set(path, archive);
    entry.integrity = `sha512-${createHash('sha512').update(archive).digest('base64')}`;
  }
  return { server, address, lock, count: archives.size };
}

/** @param {string} directory */
const filesOf = directory =>
  readdirSync(join(directory, 'node_modules'), { recursive: true, encoding: 'utf8' })
    .filter(name => !name.startsWith('.'))
    .sort();

/** @type {import('../lib/figures.mjs').Group} */
export async function install(settings) {
  const { server, address, lock, count } = await startRegistry();
  const commands = {
    sigpro: [await nativeCli(), 'install', '--frozen'],
    npm: [...NPM, 'ci', '--ignore-scripts', '--no-audit', '--no-fund', '--no-update-notifier', '--prefer-offline'],
  };
  const sides = mapValues(commands, command => {
    const directory = makeFolder({
      'package.json': readFileSync(inRepository('package.json'), 'utf8'),
      'package-lock.json': JSON.stringify(lock, null, 2),
    });
    const cache = join(directory, 'cache');
    const environment = {
      npm_config_registry: address,
      npm_config_noproxy: '127.0.0.1',
      npm_config_cache: cache,
      SIGPROTOOL_CACHE: cache,
    };
    return { command, directory, environment };
  });

  /** @param {string[]} removed */
  const measure = removed =>
    takeTurns(sides, settings, side => {
      remove(side.directory, removed);
      return time(() => run(side));
    });
  const cold = await measure(['node_modules', 'cache']);
  const warm = await measure(['node_modules']);
  server.close();

  const files = filesOf(sides.npm.directory);
  assert.deepEqual(filesOf(sides.sigpro.directory), files, 'Both must install the same files.');
  const workload = `Installing ${count} packages, ${files.length} files and folders`;
  return [
    { name: `${workload}, empty cache`, unit: 'ms', samples: cold, atMost: 0.5 },
    { name: 'The same, full cache', unit: 'ms', samples: warm, atMost: 0.5 },
  ];
}
