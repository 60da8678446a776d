// Draws the page of `sigpro build --report`.

/** @typedef {{ name: string, bytes: number, chain: string[] }} Module */
/** @typedef {{ name: string, bytes: number, gzip: number, modules: Module[] }} Chunk */
/** @typedef {{ left: number, top: number, width: number, height: number }} Box */

const TITLE_HEIGHT = 20;
const BORDERS = 4;

/** @param {string} id */
const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {number} bytes */
const kilobytes = bytes => `${(bytes / 1000).toFixed(2)} kB`;

/** @param {{ bytes: number }[]} items */
const weight = items => items.reduce((sum, item) => sum + item.bytes, 0);

/**
 * Halves the items by weight and the box along its longer side, which keeps the pieces near to squares.
 * @template {{ bytes: number }} Item
 * @param {Item[]} items The largest first.
 * @param {Box} box
 * @returns {[Item, Box][]}
 */
function divide(items, box) {
  if (items.length < 2) return items.map(item => [item, box]);
  const total = weight(items);
  let count = 1;
  let taken = items[0].bytes;
  while (count < items.length - 1 && taken + items[count].bytes <= total / 2) taken += items[count++].bytes;
  const [start, length] =
    box.width > box.height ? /** @type {const} */ (['left', 'width']) : /** @type {const} */ (['top', 'height']);
  const first = (box[length] * taken) / total;
  return [
    ...divide(items.slice(0, count), { ...box, [length]: first }),
    ...divide(items.slice(count), { ...box, [start]: box[start] + first, [length]: box[length] - first }),
  ];
}

/**
 * @template {{ bytes: number }} Item
 * @param {Item[]} items
 */
const largestFirst = items => items.filter(item => item.bytes > 0).sort((a, b) => b.bytes - a.bytes);

/**
 * @param {string} tag
 * @param {Box} box
 */
function place(tag, box) {
  const element = document.createElement(tag);
  for (const [side, pixels] of Object.entries(box)) element.style.setProperty(side, `${pixels}px`);
  return element;
}

/**
 * @param {Chunk} chunk
 * @param {Module} module
 * @param {Box} box
 */
function drawModule(chunk, module, box) {
  const tile = place('button', box);
  const origin = module.chain.length ? `Imported through: ${module.chain.join(' → ')}` : 'An entry.';
  tile.textContent = module.name.slice(module.name.lastIndexOf('/') + 1);
  tile.title = module.name;
  const describe = () => {
    byId('details').textContent = `${module.name}: ${kilobytes(module.bytes)} of ${chunk.name}\n${origin}`;
  };
  tile.onpointerenter = describe;
  tile.onfocus = describe;
  return tile;
}

/** @param {Chunk[]} chunks */
function draw(chunks) {
  const map = byId('map');
  const whole = { left: 0, top: 0, width: map.clientWidth, height: map.clientHeight };
  map.replaceChildren(
    ...divide(largestFirst(chunks), whole).map(([chunk, box], index) => {
      const frame = place('section', box);
      const inside = {
        left: 0,
        top: TITLE_HEIGHT,
        width: box.width - BORDERS,
        height: Math.max(0, box.height - TITLE_HEIGHT - BORDERS),
      };
      frame.style.setProperty('--hue', `${210 + index * 47}`);
      const title = `${chunk.name.split('/').at(-1)} · ${kilobytes(chunk.bytes)} · gzip ${kilobytes(chunk.gzip)}`;
      frame.append(
        Object.assign(document.createElement('h2'), { textContent: title, title }),
        ...divide(largestFirst(chunk.modules), inside).map(([module, tile]) => drawModule(chunk, module, tile)),
      );
      return frame;
    }),
  );
}

/** @type {Chunk[]} */
const chunks = JSON.parse(byId('data').textContent ?? '[]');
const totalGzip = chunks.reduce((sum, chunk) => sum + chunk.gzip, 0);
byId('total').textContent = `${chunks.length} files, ${kilobytes(weight(chunks))}, gzip ${kilobytes(totalGzip)}`;
addEventListener('resize', () => draw(chunks));
draw(chunks);

export {};
