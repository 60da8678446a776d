/** @typedef {{ quick: boolean, rounds: number }} Settings */
/** @typedef {(settings: Settings) => Promise<Figure[]>} Group */

/**
 * @typedef {object} Figure
 * @property {string} name
 * @property {string} [unit]
 * @property {Record<string, number[]>} [samples] By side. The ratio is that of the first side's median to the second's.
 * @property {number} [ratio] For a figure that is made from others.
 * @property {number} [atMost] The highest ratio that we accept.
 * @property {number} [aim]
 */

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** @param {Figure} figure */
export function ratioOf({ ratio, samples = {} }) {
  const [ours, peer] = Object.values(samples);
  return ratio ?? (peer ? median(ours) / median(peer) : NaN);
}

/** @param {Figure[]} figures */
export const geometricMean = figures =>
  Math.exp(figures.reduce((sum, figure) => sum + Math.log(ratioOf(figure)), 0) / figures.length);

/**
 * @template T, U
 * @param {Record<string, T>} object
 * @param {(value: T, key: string) => U} map
 */
export const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

/**
 * Measures each side once a round. A different side goes first each time, so that drift in the machine's speed falls on
 * all alike.
 * @template Side, Sample
 * @param {Record<string, Side>} sides
 * @param {{ rounds: number, warmUps?: number }} counts Warm-up rounds are thrown away.
 * @param {(side: Side) => Promise<Sample>} measure
 */
export async function takeTurns(sides, { rounds, warmUps = 1 }, measure) {
  const names = Object.keys(sides);
  const samples = mapValues(sides, () => /** @type {Sample[]} */ ([]));
  for (let round = 0; round < warmUps + rounds; round++) {
    for (const turn of names.keys()) {
      const name = names[(round + turn) % names.length];
      const sample = await measure(sides[name]);
      if (round >= warmUps) samples[name].push(sample);
    }
  }
  return samples;
}

/**
 * One quantity out of samples that hold several.
 * @template {string} Key
 * @param {Record<string, Record<Key, number>[]>} samples
 * @param {Key} key
 */
export const column = (samples, key) => mapValues(samples, list => list.map(sample => sample[key]));

/**
 * The milliseconds that some work takes.
 * @param {() => Promise<unknown>} work
 */
export async function time(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}
