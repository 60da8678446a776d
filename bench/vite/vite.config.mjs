// Vite as a team that uses SigPro with it would set it up: file routes, lazy pages, and hot reload a page at a time.
import { existsSync, readdirSync } from 'node:fs';

const ROUTES = 'virtual:sigpro-routes';
const HOT_PAGES = 'virtual:sigpro-hot-pages';

const hotPages = `import { $ } from 'sigpro';
import { untrack } from 'sigpro/core';

const pages = new Map();

export function show(file, module) {
  if (!pages.has(file)) pages.set(file, $(module));
  return { default: params => () => {
    const page = pages.get(file)().default;
    return untrack(() => page(params));
  } };
}

export const replace = (file, module) => module && pages.get(file)?.(module);
`;

/** @param {boolean} isDev */
function routesModule(isDev) {
  const routes = readdirSync('src/pages').map(name => {
    const file = JSON.stringify(`/src/pages/${name}`);
    const path = JSON.stringify(name === 'index.js' ? '/' : `/${name.replace(/\.js$/, '')}`);
    return `{ path: ${path}, component: () => import(${file})${isDev ? `.then(module => show(${file}, module))` : ''} }`;
  });
  return `${isDev ? `import { show } from '${HOT_PAGES}';\n` : ''}export const routes = [${routes.join(',\n')}];`;
}

/**
 * @param {boolean} isDev
 * @returns {import('vite').Plugin[]}
 */
const sigpro = isDev => [
  {
    name: 'sigpro-routes',
    // With filters, the bundler's native code calls into JavaScript only for these modules.
    resolveId: { filter: { id: /^virtual:sigpro-/ }, handler: id => `\0${id}` },
    load: { filter: { id: /virtual:sigpro-/ }, handler: id => (id.endsWith(ROUTES) ? routesModule(isDev) : hotPages) },
  },
  {
    name: 'sigpro-hot-pages',
    apply: 'serve',
    transform: {
      filter: { id: /\/src\/pages\// },
      handler: (code, id) => ({
        code: `${code}\nimport { replace as replacePage } from '${HOT_PAGES}';
import.meta.hot.accept(module => replacePage(${JSON.stringify(id.slice(id.lastIndexOf('/src/pages/')))}, module));`,
        map: null,
      }),
    },
  },
];

/** @type {import('vite').UserConfigFnObject} */
export default ({ command }) => ({
  plugins: sigpro(command === 'serve'),
  // The packages of the first page are known at start, so finding them forces no reload.
  optimizeDeps: { include: ['sigpro', 'sigpro/core'], entries: ['index.html', 'src/pages/index.js'] },
  server: { warmup: { clientFiles: ['./src/main.js', './src/pages/index.js'].filter(file => existsSync(file)) } },
  // Like us, it neither lowers syntax nor adds a polyfill.
  build: { target: 'esnext', modulePreload: { polyfill: false }, reportCompressedSize: false },
});
