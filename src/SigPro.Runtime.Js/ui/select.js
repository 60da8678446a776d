import { when } from '../dom/flow.js';
import { option, select } from '../dom/tags.js';
import { effect } from '../reactive/graph.js';
import { unwrap } from '../reactive/signal.js';
import { component, styled } from './component.js';
import { field } from './field.js';

/** @param {import('./component.js').Props} props */
const drawSelect = ({ options, placeholder, $value, value = $value, ...props }) => {
  /** An option's attribute holds only text. @type {WeakMap<HTMLOptionElement, unknown>} */
  const values = new WeakMap();
  /** @returns {import('../types/ui.js').Option<unknown>[]} */
  const list = () => [...(unwrap(options) || [])].map(item => (Object(item) === item ? item : { value: item }));
  /** @param {unknown} candidate */
  const isChosen = candidate => (props.multiple ? (unwrap(value) ?? []) : [unwrap(value)]).includes(candidate);

  const drawOptions = () =>
    list().map((item, index) => {
      const text = Object(item.value) === item.value ? index : (item.value ?? '');
      const node = option({ value: String(text), disabled: item.disabled }, item.label ?? String(text));
      values.set(node, item.value);
      if (value !== undefined)
        effect(() => {
          node.selected = isChosen(item.value);
        });
      return node;
    });
  // Without this the browser would show the first option as chosen.
  const isBlank = () =>
    !props.multiple && (value !== undefined || placeholder) && !list().some(item => isChosen(item.value));
  const element = select(
    props,
    when(isBlank, () => option({ value: '', selected: true, disabled: true, hidden: true }, placeholder)),
    drawOptions,
  );

  const store = () => {
    const chosen = [...element.selectedOptions].map(node => values.get(node));
    $value(() => (props.multiple ? chosen : chosen[0]));
  };
  // In the capture phase, so that the user's own handlers see the new value.
  if (typeof $value === 'function') for (const type of ['input', 'change']) element.addEventListener(type, store, true);
  return element;
};

/** @type {typeof import('../types/ui.js')._select} */
export const _select = /* @__PURE__ */ component(props =>
  field(drawSelect, styled(`select w-full`, props), `select-error`),
);
