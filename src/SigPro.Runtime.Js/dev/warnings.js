// Messages for the usual mistakes. Every call stands behind `import.meta.env?.DEV`, so a build drops this file.

/** @param {string} message @param {unknown[]} details */
const warn = (message, ...details) => console.warn(`[sigpro] ${message}`, ...details);

export const warnOfWriteToComputed = () =>
  warn('A computed value is read-only, so this write does nothing. Write to one of the signals that it reads.');

/** @param {any} other */
export const warnOfForeignDollar = other =>
  warn(
    `The global $ is ${other?.fn?.jquery ? 'jQuery' : 'taken by another script'}, and stays so. ` +
      "Where you mean SigPro's, write: import { $ } from 'sigpro';",
  );

/** @param {string} name */
export const warnOfScriptUrl = name =>
  warn(`A javascript: URL in "${name}" was left out. Use a listener such as onclick.`);

/** @param {unknown} key */
export const warnOfDuplicateKey = key =>
  warn(
    'each() found a duplicate key. Rows that share a key are told apart by their order only; give each item a key of its own:',
    key,
  );

/** @param {string} name */
export const warnOfMissingOwner = name =>
  warn(`${name}() was called outside any component, effect or root(), so its function never runs.`);

/** @param {unknown} component @param {string} what */
export const checkComponent = (component, what) => {
  if (component === undefined)
    throw Error(`[sigpro] ${what} is undefined. Check that the component is exported, and imported by the same name.`);
};

/** @param {unknown} name */
export const checkTag = name => {
  checkComponent(name, 'The tag or component');
  if (typeof name !== 'string')
    throw Error(`[sigpro] $.html takes a tag name, not a ${typeof name}. To draw a component, call it.`);
};

/** @param {string} name @param {unknown} handler */
export const checkHandler = (name, handler) => {
  if (handler && typeof handler !== 'function')
    warn(`"${name}" takes a function, and this ${typeof handler} is never run:`, handler);
};

/** @param {any} child */
export const checkChild = child => {
  if (typeof child !== 'object' || child.nodeType) return;
  if (child.then) warn('A promise cannot be drawn. Load the data with resource(), and draw that.');
  else if (child.toString === Object.prototype.toString)
    warn('An object cannot be drawn. If these are props, they go before the children:', child);
};

/** @param {any} value */
export const isModule = value => value?.[Symbol.toStringTag] === 'Module' || value?.constructor === Object;
