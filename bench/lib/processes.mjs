import { execFileSync, spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** @typedef {{ command: string[], directory: string, environment?: Record<string, string> }} Launch */

const WINDOWS = process.platform === 'win32';
const MEGABYTE = 2 ** 20;

/** @type {Set<number>} */
const running = new Set();
process.prependListener('exit', () => running.forEach(killTree));

/** @param {number} id */
function killTree(id) {
  try {
    if (WINDOWS) execFileSync('taskkill', ['/pid', `${id}`, '/t', '/f'], { stdio: 'ignore' });
    else process.kill(-id, 'SIGKILL');
  } catch {
    // It has just ended by itself.
  }
}

/**
 * Starts a process in a group of its own, so that stopping it also stops its children.
 * @param {Launch} launch
 */
export function startProcess({ command: [file, ...args], directory, environment }) {
  const child = spawn(file, args, { cwd: directory, env: { ...process.env, ...environment }, detached: !WINDOWS });
  const id = child.pid ?? 0;
  if (id) running.add(id);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', text => (output += text));
  child.on('error', error => (output += error.message));
  /** @type {Promise<number | null>} */
  const ended = new Promise(resolve => child.on('close', resolve)).finally(() => running.delete(id));

  return {
    id,
    ended,
    isRunning: () => running.has(id),
    output: () => output,
    /** @param {string} what */
    failure: what => new Error(`${[file, ...args].join(' ')} ${what}:\n${output.slice(-4000)}`),
    async stop() {
      if (running.has(id)) killTree(id);
      await ended;
    },
  };
}

/**
 * Runs a command that must succeed, and gives its output.
 * @param {Launch} launch
 */
export async function run(launch) {
  const child = startProcess(launch);
  if ((await child.ended) !== 0) throw child.failure('failed');
  return child.output();
}

/**
 * Runs a command and gives its peak memory. Watching takes CPU, so such a run is never timed.
 * @param {Launch} launch
 */
export async function peakMemoryOfRun(launch) {
  const child = startProcess(launch);
  let peak = 0;
  for (; child.isRunning(); await sleep(2)) peak = Math.max(peak, memoryOf(child.id).peak);
  if ((await child.ended) !== 0) throw child.failure('failed');
  return peak;
}

/**
 * The resident megabytes of a process with its children, now and at most. macOS keeps no peak, so there the two are the
 * same.
 * @param {number} id
 * @returns {{ now: number, peak: number }}
 */
export function memoryOf(id) {
  try {
    const [now, peak = now] = WINDOWS ? windowsBytes(id) : process.platform === 'linux' ? linuxBytes(id) : macBytes(id);
    return { now: now / MEGABYTE, peak: peak / MEGABYTE };
  } catch (error) {
    if (running.has(id) && !['ENOENT', 'ESRCH', undefined].includes(/** @type {NodeJS.ErrnoException} */ (error).code))
      throw error;
    return { now: 0, peak: 0 };
  }
}

/**
 * @param {number} id
 * @returns {number[]}
 */
function linuxBytes(id) {
  const status = readFileSync(`/proc/${id}/status`, 'utf8');
  const own = [/VmRSS:\s*(\d+)/, /VmHWM:\s*(\d+)/].map(pattern => Number(pattern.exec(status)?.[1] ?? 0) * 1024);
  return childrenOf(id)
    .map(linuxBytes)
    .reduce((sum, child) => sum.map((bytes, index) => bytes + child[index]), own);
}

/** @param {number} id */
const childrenOf = id =>
  readdirSync(`/proc/${id}/task`).flatMap(thread => {
    try {
      return readFileSync(`/proc/${id}/task/${thread}/children`, 'utf8').split(' ').filter(Boolean).map(Number);
    } catch {
      // The thread has ended.
      return [];
    }
  });

/** @param {number} id */
const macBytes = id => [
  execFileSync('ps', ['-o', 'rss=', '-g', `${id}`], { encoding: 'utf8' })
    .split('\n')
    .reduce((sum, line) => sum + Number(line) * 1024, 0),
];

/** @param {number} id */
const windowsBytes = id =>
  execFileSync('powershell', [
    '-NoProfile',
    '-Command',
    `$p = Get-Process -Id ${id}; $p.WorkingSet64; $p.PeakWorkingSet64`,
  ])
    .toString()
    .trim()
    .split(/\s+/)
    .map(Number);
