import { $ } from 'sigpro/core';

/** @type {Set<() => void>} */
const mounted = new Set();

/** @type {typeof import('../types/test.js').render} */
export const render = view => {
  const container = document.body.appendChild(document.createElement('div'));
  let undo = () => {};
  const unmount = () => {
    if (!mounted.delete(unmount)) return;
    undo();
    container.remove();
  };
  // It is listed first, so that the container goes even if the view throws.
  mounted.add(unmount);
  undo = $.mount(view, container);
  return { container, unmount };
};

export const unmountAll = () => mounted.forEach(unmount => unmount());
