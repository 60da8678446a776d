/**
 * A write to a signal or a store.
 * @typedef {object} Write
 * @property {PropertyKey} [key]
 * @property {unknown} value
 * @property {any} [step] The updater, or the array's method, that it goes through.
 */

/**
 * Where hot reload hooks into the runtime. Its client fills these in, and every use stands behind `import.meta.env?.DEV`.
 * @typedef {import('../reactive/graph.js').Computation} Computation
 * @type {{
 *   owner?: (owner: Computation) => void,
 *   keep?: (kind: string, create: (...args: any[]) => any, args: any[]) => any,
 *   isRepeat?: (target: object, write: Write) => boolean,
 *   row?: (key: unknown, index: number, items: readonly unknown[]) => void,
 *   keyed?: (key: unknown, draw: () => any) => any,
 *   child?: (child: any) => any,
 *   root?: (undo: () => void) => void,
 *   element?: (name: string, component: any, options: any) => any,
 *   host?: (host: HTMLElement) => void,
 *   bound?: (control: Element) => void,
 *   routes?: (routes: readonly import('../types/core.js').Route[]) => void,
 *   error?: (error: unknown) => void,
 * }}
 */
export const hot = {};
