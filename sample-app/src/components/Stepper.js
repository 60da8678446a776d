const MOST = 99;

/** @param {{ name: string, value: () => number, least: number, onchange: (next: number) => void }} props */
export const Stepper = ({ name, value, least, onchange }) =>
  div({ class: 'stepper', role: 'group', 'aria-label': `Quantity of ${name}` }, [
    button(
      {
        type: 'button',
        'aria-label': 'One less',
        disabled: () => value() <= least,
        onclick: () => onchange(value() - 1),
      },
      '−',
    ),
    span({ 'aria-live': 'polite' }, value),
    button(
      {
        type: 'button',
        'aria-label': 'One more',
        disabled: () => value() >= MOST,
        onclick: () => onchange(value() + 1),
      },
      '+',
    ),
  ]);
