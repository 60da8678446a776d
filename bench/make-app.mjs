#!/usr/bin/env node
// Writes the benchmark app: a layout, a shared store, PAGES pages and 20 components for each page.
// The same arguments always give the same files.
// Usage: make-app.mjs DIR PAGES      (5: small, 50: usual, 500: ten times the usual size)
import { pathToFileURL } from 'node:url';
import { writeFiles } from './lib/files.mjs';

const COMPONENTS_PER_PAGE = 20;
const HELPERS = 20;

/** @param {number} count */
const range = count => Array.from({ length: count }, (_, index) => index);

/** @param {number} id */
const helper = id => `// Formats an amount for display.
export function formatAmount(amount, currency = 'EUR') {
  const rounded = Math.round(amount * ${100 + id}) / ${100 + id};
  return \`\${rounded.toFixed(2)} \${currency}\`;
}

export function unusedHelper(records) {
  return records.filter(record => record.weight > ${id}).map(record => 'never-shipped-' + record.name);
}
`;

/**
 * @param {number} page
 * @param {number} id
 */
const component = (page, id) => `import { $ } from 'sigpro';
import { formatAmount } from '../../lib/format${id % HELPERS}.js';
import { $cartSize } from '../../store.js';

const PRODUCTS = [
  { name: 'Bolt ${page}-${id}', price: ${page + 1.5}, inStock: true },
  { name: 'Nut ${page}-${id}', price: ${id + 0.25}, inStock: false },
  { name: 'Washer ${page}-${id}', price: ${page + id + 2}, inStock: true },
];

function matches(product, searchText) {
  if (!product.inStock) return false;
  return product.name.toLowerCase().includes(searchText.trim().toLowerCase());
}

export default function Card${id}({ title }) {
  const $quantity = $(0);
  const $searchText = $('');
  const $visible = $(() => PRODUCTS.filter(product => matches(product, $searchText())));
  const $total = $(() => $visible().reduce((sum, product) => sum + product.price, 0) * $quantity());

  const addToCart = () => {
    $quantity(quantity => quantity + 1);
    $cartSize(size => size + 1);
  };

  return section({ class: 'card card-${id}', id: 'card-${page}-${id}' }, [
    h3([title, ' edition-0']),
    input({ placeholder: 'Search', $value: $searchText }),
    ul(() => $visible().map(product => li(\`\${product.name}: \${formatAmount(product.price)}\`))),
    button({ onclick: addToCart }, ['Quantity ', $quantity]),
    p(() => \`Total \${formatAmount($total())}\`),
  ]);
}
`;

/** @param {number} id */
const page = id => {
  const cards = range(COMPONENTS_PER_PAGE);
  return `${cards.map(card => `import Card${card} from '../components/page${id}/Card${card}.js';`).join('\n')}
import '../components/page${id}/page.css';

export default () => div({ class: 'page-${id}' }, [
  h2('Page ${id}'),
${cards.map(card => `  Card${card}({ title: 'Card ${card}' }),`).join('\n')}
]);
`;
};

/** @param {number} id */
const pageStyles = id =>
  range(COMPONENTS_PER_PAGE)
    .map(card => `.page-${id} .card-${card} {\n  margin: 0px ${card}px;\n  border: 1px solid #ff00${10 + card};\n}\n`)
    .join('\n');

/** @param {number} pageCount */
export function appFiles(pageCount) {
  /** @type {Record<string, string>} */
  const files = {
    'index.html': `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Benchmark</title></head>
<body><div id="app"></div><script type="module" src="/src/main.js"></script></body>
</html>
`,
    'src/main.js': `import { $ } from 'sigpro';\nimport App from './App.js';\n\n$.mount(App, '#app');\n`,
    'src/store.js': `import { $ } from 'sigpro';\n\nexport const $cartSize = $(0);\n`,
    'src/App.js': `import { $ } from 'sigpro';
import { routes } from 'virtual:sigpro-routes';
import { $cartSize } from './store.js';

export default () => div([header(['Cart ', $cartSize]), main($.router(routes))]);
`,
  };
  for (const id of range(HELPERS)) files[`src/lib/format${id}.js`] = helper(id);
  for (const id of range(pageCount)) {
    files[`src/pages/${id === 0 ? 'index' : `page${id}`}.js`] = page(id);
    files[`src/components/page${id}/page.css`] = pageStyles(id);
    for (const card of range(COMPONENTS_PER_PAGE))
      files[`src/components/page${id}/Card${card}.js`] = component(id, card);
  }
  return files;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [directory, pageCount] = process.argv.slice(2);
  if (!directory || !(Number(pageCount) > 0)) {
    console.error('Usage: make-app.mjs DIR PAGES');
    process.exit(2);
  }
  writeFiles(directory, appFiles(Number(pageCount)));
}
