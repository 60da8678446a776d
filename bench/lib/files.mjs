import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

/** @type {string | undefined} */
let scratch;

/** @param {string} path */
export const inRepository = path => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/**
 * @param {string} directory
 * @param {Record<string, string>} files
 */
export function writeFiles(directory, files) {
  for (const [name, text] of Object.entries(files)) {
    const path = join(directory, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

/**
 * @param {string} directory
 * @param {string[]} names
 */
export function remove(directory, names) {
  for (const name of names) rmSync(join(directory, name), { recursive: true, force: true, maxRetries: 5 });
}

/**
 * A new folder outside the checkout, which is removed on exit.
 * @param {Record<string, string>} files
 * @param {string[]} packages Those of the repository's npm packages that it can import.
 */
export function makeFolder(files = {}, packages = []) {
  if (!scratch) {
    const made = mkdtempSync(join(realpathSync(tmpdir()), 'sigpro-bench-'));
    scratch = made;
    process.on('exit', () => remove(made, ['.']));
  }
  const directory = mkdtempSync(join(scratch, 'p'));
  writeFiles(directory, files);
  for (const name of packages) {
    const link = join(directory, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(inRepository(`node_modules/${name}`), link, 'junction');
  }
  return directory;
}

/**
 * The contents of the files in and below a folder whose names match.
 * @param {string} directory
 * @param {RegExp} pattern
 */
export const readAll = (directory, pattern) =>
  readdirSync(directory, { recursive: true, encoding: 'utf8' })
    .filter(name => pattern.test(name))
    .map(name => readFileSync(join(directory, name)));

/**
 * The kilobytes that a browser fetches of a build, each file compressed by itself.
 * @param {string} directory
 * @param {RegExp} pattern
 */
export const gzipSize = (directory, pattern) =>
  readAll(directory, pattern).reduce((sum, bytes) => sum + gzipSync(bytes, { level: 9 }).length, 0) / 1000;
