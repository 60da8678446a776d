import { $ } from 'sigpro';

export function Quantity({ note, quantity }) {
  const $quantity = $(quantity);
  return button({ onclick: () => $quantity(count => count + 1) }, [note, ' × ', $quantity]);
}
