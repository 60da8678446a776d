// The bundler copies each of these into the chunks that need it, so they use nothing of each other.

/**
 * Makes the `require` of one CommonJS module.
 * @param {(exports: object, module: { exports: object }) => void} run
 * @param {{ exports: object }} [module]
 */
export function commonJs(run, module) {
  return () => {
    if (!module) {
      module = { exports: {} };
      run(module.exports, module);
    }
    return module.exports;
  };
}

/**
 * Stands for a `require` that the build could not follow.
 * @param {string} specifier
 */
export function missingRequire(specifier) {
  throw Object.assign(Error(`Cannot find module '${specifier}'`), { code: 'MODULE_NOT_FOUND' });
}

/**
 * A module namespace object. Only a proxy can show live bindings as data properties that refuse writes.
 * @param {Record<string | symbol, () => unknown>} getters
 * @param {any[]} sources CommonJS exports and external namespaces, whose names are known only now.
 */
export function namespace(getters, ...sources) {
  for (const source of sources) {
    for (const name of Object.keys(source ?? 0)) getters[name] ??= () => source[name];
  }
  const names = Object.keys(getters).sort();
  const target = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });
  for (const name of names) target[name] = undefined;
  /** @param {string | symbol} name */
  const refreshed = name => {
    if (name in getters) target[name] = getters[name]();
    return target;
  };
  return new Proxy(Object.seal(target), {
    get: (_, name) => refreshed(name)[name],
    set: () => false,
    ownKeys: () => [...names, Symbol.toStringTag],
    getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(refreshed(name), name),
    defineProperty: (_, name, wanted) =>
      Reflect.defineProperty(Object.defineProperties({}, Object.getOwnPropertyDescriptors(target)), name, wanted) &&
      name in target &&
      !(name in getters && wanted.writable === false) &&
      (!('value' in wanted) || Object.is(wanted.value, refreshed(name)[name])),
  });
}

/**
 * Fetches the scripts and style sheets of a lazy chunk side by side, and waits for the style sheets.
 * @param {string[]} files Relative to this chunk.
 */
export function preload(files) {
  return Promise.all(
    files.map(
      file =>
        globalThis.document &&
        new Promise((resolve, reject) => {
          const href = new URL(file, import.meta.url).href;
          const isStyle = file.endsWith('.css');
          const link =
            [...document.querySelectorAll('link')].find(other => other.href === href) ??
            document.head.appendChild(
              Object.assign(document.createElement('link'), {
                rel: isStyle ? 'stylesheet' : 'modulepreload',
                nonce: /** @type {HTMLElement | null} */ (document.querySelector('[nonce]'))?.nonce ?? '',
                href,
              }),
            );
          if (!isStyle || link.sheet) resolve(link);
          link.addEventListener('load', resolve);
          link.addEventListener('error', () => {
            link.remove();
            reject(Error(`Failed to fetch imported module style ${href}`));
          });
        }),
    ),
  );
}

/**
 * A deploy may have removed the chunk, and a reload brings the new names. The mark is this file's own
 * hashed address, so each version of the app reloads at most once. The pattern fits the words of every engine.
 * @param {any} error
 */
export function recover(error) {
  if (/import.* module/i.test(error) && navigator.onLine && !sessionStorage[import.meta.url]) {
    sessionStorage[import.meta.url] = 1;
    location.reload();
  }
  throw error;
}
