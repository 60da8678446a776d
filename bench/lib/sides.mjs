import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inRepository, makeFolder, remove } from './files.mjs';
import { nativeCli } from './toolchain.mjs';

/**
 * One tool with its own copy of a project.
 * @typedef {object} Side
 * @property {string} directory
 * @property {(port: number) => import('./processes.mjs').Launch} dev
 * @property {import('./processes.mjs').Launch} build
 * @property {() => void} clean Removes all that the tool has cached or built.
 */

/**
 * @param {string} directory
 * @param {string[]} cli
 * @param {Record<string, string>} [environment]
 * @returns {Side}
 */
export const sigproSide = (directory, cli, environment) => ({
  directory,
  dev: port => ({ command: [...cli, 'dev', '--port', `${port}`], directory, environment }),
  build: { command: [...cli, 'build'], directory, environment },
  clean: () => remove(directory, ['dist', 'obj', '.sigpro']),
});

/**
 * Vite is started by Node directly, which spares it the time of npm's launcher.
 * @param {string} directory
 * @returns {Side}
 */
function viteSide(directory) {
  cpSync(inRepository('src/SigPro.Runtime.Js'), join(directory, 'node_modules/sigpro'), { recursive: true });
  const vite = [process.execPath, inRepository('node_modules/vite/bin/vite.js'), '--configLoader', 'native'];
  return {
    directory,
    dev: port => ({ command: [...vite, '--host', '127.0.0.1', '--port', `${port}`, '--strictPort'], directory }),
    build: { command: [...vite, 'build'], directory },
    clean: () => remove(directory, ['dist', 'node_modules/.vite']),
  };
}

/**
 * @param {Record<string, string>} files
 * @param {string[]} [packages]
 * @returns {Promise<Record<string, Side>>}
 */
export async function sigproAndVite(files, packages) {
  const config = readFileSync(inRepository('bench/vite/vite.config.mjs'), 'utf8');
  return {
    sigpro: sigproSide(makeFolder(files, packages), [await nativeCli()]),
    vite: viteSide(
      makeFolder(
        { ...files, 'vite.config.mjs': config, 'package.json': '{ "private": true, "type": "module" }' },
        packages,
      ),
    ),
  };
}

/**
 * The usual app's count of pages, and ten times that.
 * @param {import('./figures.mjs').Settings} settings
 */
export const pageCounts = ({ quick }) => (quick ? [2, 20] : [50, 500]);
