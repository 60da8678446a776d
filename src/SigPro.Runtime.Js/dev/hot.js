/**
 * Where hot reload hooks into the runtime. Its client fills these in, and every use stands behind `import.meta.env?.DEV`.
 * @typedef {import('../reactive/graph.js').Computation} Computation
 * @type {{
 *   owner?: (owner: Computation) => void,
 *   keep?: (kind: string, create: (...args: any[]) => any, args: any[]) => any,
 *   store?: (object: object, refresh: () => void) => void,
 *   willRead?: (object: object) => void,
 *   willWrite?: (object: object) => void,
 *   handler?: (handler: any) => any,
 *   watcher?: (callback: (...args: any[]) => void) => (...args: any[]) => void,
 *   cleanup?: () => void,
 *   row?: (key: unknown, item: unknown) => void,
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
