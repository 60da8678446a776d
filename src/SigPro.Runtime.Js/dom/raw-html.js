/** @param {unknown} markup */
const parse = markup => {
  const template = document.createElement('template');
  template.innerHTML = /** @type {string} */ (markup ?? '');
  return [...document.adoptNode(template.content).childNodes];
};

/** @type {typeof import('../types/core.js').rawHtml} */
export const rawHtml = markup => (typeof markup === 'function' ? () => parse(markup()) : parse(markup));
