import { when } from '../dom/flow.js';
import { dialog, div, h2 } from '../dom/tags.js';
import { onMount, whenOwnerEnds } from '../reactive/owners.js';
import { closeButton } from './close-button.js';
import { component, styled, uniqueId } from './component.js';

/**
 * @param {import('./component.js').Props} props
 * @param {any[]} children
 */
const drawDialog = ({ $open, title, boxClass, closeLabel, ...props }, children) => {
  const titleId = title == null ? null : uniqueId();
  const close = () => $open(false);
  const element = dialog(
    styled(`modal`, { 'aria-labelledby': titleId, ...props }),
    div(
      { class: [`modal-box`, boxClass] },
      titleId && h2({ id: titleId, class: `mb-4 pe-8 text-lg font-bold` }, title),
      children,
      // It comes last, so that the focus starts in the content.
      closeButton(closeLabel, `absolute end-4 top-4`, close),
    ),
    div({ class: `modal-backdrop`, onclick: close }),
  );
  element.addEventListener('close', close);

  let frame = 0;
  const show = () => {
    if (element.isConnected) element.showModal();
    else frame = requestAnimationFrame(show);
  };
  onMount(show);
  whenOwnerEnds(() => {
    cancelAnimationFrame(frame);
    element.removeEventListener('close', close);
    // Closing gives the focus back to where it was; removing would not.
    element.close();
  });
  return element;
};

/** @type {typeof import('../types/ui.js')._modal} */
export const _modal = /* @__PURE__ */ component((props, children) =>
  div(
    { class: `contents` },
    when(props.$open, () => drawDialog(props, children)),
  ),
);
