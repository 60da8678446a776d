import { geometricMean } from '../lib/figures.mjs';

const MEANS = [
  { group: 'table', name: 'Keyed table', peers: ['solid', 'dom'], atMost: 1.1, aim: 1 },
  { group: 'signals', name: 'Signal graph', peers: ['alien-signals'], atMost: 1.5, aim: 1 },
];

/** @type {import('../lib/figures.mjs').Group} */
export async function runtime({ rounds }) {
  const { measureRuntime } = await import('../runtime/index.mjs');
  const results = await measureRuntime({ rounds });
  return MEANS.flatMap(({ group, name, peers, ...limits }) => {
    const figures = results
      .filter(result => result.group === group)
      .map(({ figure, unit, samples }) => ({
        name: figure,
        unit,
        samples: Object.fromEntries(['sigpro', ...peers].map(side => [side, samples[side]])),
      }));
    return [...figures, { name: `${name}, geometric mean`, ratio: geometricMean(figures), ...limits }];
  });
}
