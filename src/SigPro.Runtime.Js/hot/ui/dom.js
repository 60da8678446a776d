// The overlay and the inspector are plain DOM in a shadow root: the app's styles cannot reach them, and they show up in no inspector.

/**
 * Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {Record<string, unknown>} properties
 * @param {(Node | string | null | undefined | false)[]} children
 */
export const create = (name, properties, ...children) => {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children.flatMap(child => child || []));
  return element;
};

const SHARED = `
  :host { all: initial; }
  * { box-sizing: border-box; }
  :host > * { color: #e6e8ee; font: 13px/1.5 system-ui, sans-serif; direction: ltr; color-scheme: dark; }
  code, pre, input { font: 12px/1.5 ui-monospace, "Cascadia Mono", Menlo, Consolas, monospace; }
  button { padding: 2px 10px; border: 1px solid #454b5a; border-radius: 5px; background: #2a2f3b; color: inherit; font: inherit; cursor: pointer; }
  button:hover { background: #383f4e; }
  :focus-visible { outline: 2px solid #7fb2ff; outline-offset: 1px; }
`;

/**
 * A constructed sheet, because a content security policy may refuse a style element.
 * @param {ShadowRoot} root
 * @param {string} css
 */
export const addStyles = (root, css) => {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
};

/**
 * @param {string} name
 * @param {string} css
 */
export const createHost = (name, css) => {
  const root = document.createElement(name).attachShadow({ mode: 'open' });
  addStyles(root, SHARED + css);
  return root;
};
