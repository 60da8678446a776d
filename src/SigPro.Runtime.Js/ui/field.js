import { when } from '../dom/flow.js';
import { div, label, span } from '../dom/tags.js';
import { unwrap } from '../reactive/signal.js';
import { uniqueId } from './component.js';
import { validated } from './validation.js';

/**
 * A control under its label, with its tip and its error message.
 * @param {(props: import('./component.js').Props) => HTMLElement} draw
 * @param {import('./component.js').Props} props
 * @param {string} errorClass
 */
export const field = (draw, { label: text, tip, id = uniqueId(), ...props }, errorClass) => {
  const tipId = tip && uniqueId();
  const describedBy = () => [tipId, unwrap(props['aria-describedby'])].filter(Boolean).join(' ');
  const { control, message } = validated(draw, { ...props, id, 'aria-describedby': describedBy }, errorClass);
  return div(
    { class: [`flex flex-col gap-1`, tip && `tooltip tooltip-start before:max-w-full`], 'data-tip': tip },
    text != null &&
      div(
        { class: `flex items-center gap-2` },
        label({ for: id, class: `text-sm font-medium` }, text),
        when(tip, () =>
          span(
            { class: `size-4 cursor-help rounded-full border text-center text-xs leading-3.5`, 'aria-hidden': true },
            '?',
          ),
        ),
      ),
    control,
    tip && span({ id: tipId, hidden: true }, tip),
    message,
  );
};
