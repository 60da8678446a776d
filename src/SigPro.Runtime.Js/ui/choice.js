import { div, input, label, span } from '../dom/tags.js';
import { validated } from './validation.js';

/**
 * An input that is ticked, with its label beside it and its error message below.
 * @param {import('./component.js').Props} props
 * @param {unknown[]} children More of the label.
 * @param {string} errorClass
 */
export const choice = ({ label: text, ...props }, children, errorClass) => {
  const { control, message } = validated(input, props, errorClass);
  const look = `flex w-fit cursor-pointer items-center gap-2 text-sm has-disabled:cursor-not-allowed`;
  return div(
    { class: `flex flex-col gap-1` },
    label({ class: look, for: props.id }, control, span([text, children])),
    message,
  );
};
