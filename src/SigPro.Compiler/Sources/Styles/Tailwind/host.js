// Runs inside Jint: gives Tailwind and its plugins the few globals that they expect, and calls compile().

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const ignore = () => {};

/** @param {string} text */
function atob(text) {
  const bits = [...text]
    .filter(digit => BASE64.includes(digit))
    .map(digit => BASE64.indexOf(digit).toString(2).padStart(6, '0'))
    .join('');
  return (bits.match(/.{8}/g) ?? []).map(byte => String.fromCharCode(parseInt(byte, 2))).join('');
}

/** @param {string} text */
function btoa(text) {
  const bits = [...text].map(character => character.charCodeAt(0).toString(2).padStart(8, '0')).join('');
  const digits = (bits.match(/.{1,6}/g) ?? []).map(digit => BASE64[parseInt(digit.padEnd(6, '0'), 2)]).join('');
  return digits.padEnd(Math.ceil(digits.length / 4) * 4, '=');
}

/**
 * @param {unknown} value Configuration: plain objects and arrays.
 * @returns {unknown}
 */
function structuredClone(value) {
  if (Array.isArray(value)) return value.map(structuredClone);
  return value && typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, structuredClone(item)]))
    : value;
}

Object.assign(globalThis, {
  atob,
  btoa,
  structuredClone,
  global: globalThis,
  process: { env: {} },
  console: { log: ignore, info: ignore, debug: ignore, warn: ignore, error: ignore },
});

/**
 * Tailwind does not say which utilities it knows, and knowing them spares us from calling it for words that are none.
 * So this notes the map into which it puts one that every version has. If none turns up, every word goes to Tailwind.
 */
function watchForUtilities() {
  const { set } = Map.prototype;
  const watch = {
    /** @type {Map<string, unknown> | undefined} */
    utilities: undefined,
    stop: () => {
      Map.prototype.set = set;
    },
  };
  Map.prototype.set = function (key, value) {
    if (key === 'sr-only' && Array.isArray(value)) {
      watch.utilities = this;
      watch.stop();
    }
    return set.call(this, key, value);
  };
  return watch;
}

/**
 * @param {typeof import('tailwindcss')} tailwind
 * @param {string} css With its imports put in already.
 * @param {[id: string, folder: string, exports: { default?: any }][]} plugins
 */
export async function compile(tailwind, css, plugins) {
  const watch = watchForUtilities();
  const compiler = await tailwind
    .compile(css, {
      async loadModule(id) {
        const plugin = plugins.find(([name]) => name === id);
        if (!plugin) throw new Error(`The path \`${id}\` must stand in quotes.`);
        return { path: id, base: plugin[1], module: plugin[2].default ?? plugin[2] };
      },
    })
    .finally(watch.stop);
  return {
    utilities: [...(watch.utilities?.keys() ?? [])],
    // Those without a folder come from @source, which the caller has read itself.
    sources: (compiler.sources ?? [])
      .filter(source => source.base)
      .map(({ base, pattern, negated }) => `${negated ? '!' : ''}${base}/${pattern}`),
    /** @param {string} candidates */
    build: candidates => compiler.build(candidates ? candidates.split(' ') : []),
  };
}
