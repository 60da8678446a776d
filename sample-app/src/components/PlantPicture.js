import { svg } from 'sigpro';

const LEAF = 'M0 0V-30C-26-38-22-78 0-100C22-78 26-38 1.5-30V0z';
const BLADE = 'M-4 0C-12-40-9-75 0-100C9-75 12-40 4 0z';
const COIN = 'M-.8 0V-64a18 18 0 1 1 1.6 0V0z';

/** A stalk with pairs of leaflets that get shorter toward the tip. @type {(pairs: number, width: number, rise: number) => string} */
const feather = (pairs, width, rise) =>
  Array.from({ length: pairs }, (_, pair) => {
    const y = -26 - (pair * 66) / (pairs - 1);
    const x = width * (1 - (0.75 * pair) / pairs);
    return [x, -x]
      .map(tip => `M0 ${y}Q${tip / 2} ${y - rise - 3} ${tip} ${y - rise}Q${tip / 2} ${y + 1} 0 ${y}`)
      .join('');
  }).join('') + 'M-.9 0L0-102L.9 0z';

/** @type {Record<string, { path: string, count: number, spread: number, size: number }>} */
const SHAPES = {
  frond: { path: feather(12, 17, 4), count: 9, spread: 150, size: 1 },
  palm: { path: feather(7, 22, 15), count: 5, spread: 84, size: 1.05 },
  blade: { path: BLADE, count: 7, spread: 44, size: 1.18 },
  rosette: { path: BLADE, count: 11, spread: 140, size: 0.8 },
  coin: { path: COIN, count: 7, spread: 140, size: 0.95 },
  broad: { path: LEAF, count: 5, spread: 100, size: 1.14 },
  bush: { path: LEAF, count: 9, spread: 160, size: 0.84 },
};

/** Draws a plant as a fan of leaves in a pot. @param {import('../api.js').Plant} plant */
export function PlantPicture({ shape, hue }) {
  const { path, count, spread, size } = SHAPES[shape];
  const leaves = Array.from({ length: count }, (_, index) => {
    const angle = spread * (index / (count - 1) - 0.5);
    const inFront = Math.abs(index - (count - 1) / 2) % 2 === 1;
    const scale = size * (inFront ? 0.76 : 1) * (1 - Math.abs(angle) / 420);
    const fill = inFront ? 'hsl(130 34% 52%)' : 'hsl(150 42% 34%)';
    return {
      inFront,
      node: svg.path({ d: path, fill, transform: `translate(100 142) rotate(${angle}) scale(${scale})` }),
    };
  });
  return svg.svg({ class: 'picture', viewBox: '0 0 200 200', style: `--hue: ${hue}`, 'aria-hidden': true }, [
    svg.ellipse({ cx: 100, cy: 183, rx: 38, ry: 4, opacity: 0.12 }),
    leaves.sort((one, other) => Number(one.inFront) - Number(other.inFront)).map(leaf => leaf.node),
    svg.path({ d: 'M74 142h52l-6 37a5 5 0 0 1-5 4H85a5 5 0 0 1-5-4z', fill: `hsl(${hue} 42% 58%)` }),
    svg.rect({ x: 70, y: 135, width: 60, height: 12, rx: 3, fill: `hsl(${hue} 46% 66%)` }),
  ]);
}
