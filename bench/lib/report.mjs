import { median, ratioOf } from './figures.mjs';

/** @param {number} value */
const number = value =>
  value.toLocaleString(
    'en-US',
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );

/** @param {number | undefined} ratio */
const times = ratio => (ratio === undefined || Number.isNaN(ratio) ? '' : `${Number(ratio.toFixed(3))}×`);

/** @param {import('./figures.mjs').Figure} figure */
function cells(figure) {
  const [ours = '', ...peers] = Object.entries(figure.samples ?? {}).map(([side, values]) => {
    const lowest = Math.min(...values);
    const highest = Math.max(...values);
    return `${side} ${number(median(values))} ${figure.unit}${lowest === highest ? '' : ` (${number(lowest)}–${number(highest)})`}`;
  });
  const ratio = ratioOf(figure);
  const verdict =
    figure.atMost === undefined
      ? ''
      : ratio <= (figure.aim ?? -Infinity)
        ? 'at the aim'
        : ratio <= figure.atMost
          ? 'holds'
          : 'MISSED';
  return [figure.name, ours, peers.join('; '), times(ratio), times(figure.atMost), times(figure.aim), verdict];
}

/**
 * A Markdown table that also lines up in a terminal.
 * @param {import('./figures.mjs').Figure[]} figures
 */
export function table(figures) {
  const rows = [['Figure', 'Measured', 'Against', 'Ratio', 'At most', 'Aim', 'Verdict'], ...figures.map(cells)];
  const widths = rows[0].map((_, index) => Math.max(...rows.map(row => row[index].length)));
  rows.splice(
    1,
    0,
    widths.map(width => '-'.repeat(width)),
  );
  return rows.map(row => `| ${row.map((cell, index) => cell.padEnd(widths[index])).join(' | ')} |`).join('\n');
}
