import { $ } from 'sigpro';
import { placeOrder } from '../api.js';
import { $lines, $total } from '../basket.js';
import { euros } from '../money.js';

/**
 * A text field that shows its fault once the visitor has left it or tried to order.
 * @param {{ id: string, title: string, autocomplete: string, type?: string, pattern: RegExp, hint: string }} props
 */
function createField({ id, title, autocomplete, type = 'text', pattern, hint }) {
  const $value = $('');
  const $visited = $(false);
  const $valid = $(() => pattern.test($value().trim()));
  const showsFault = () => $visited() && !$valid();
  const faultId = `${id}-fault`;
  const control = input({
    id,
    type,
    autocomplete,
    $value,
    onblur: () => $visited(true),
    'aria-invalid': showsFault,
    'aria-describedby': faultId,
  });
  const node = div({ class: 'field' }, [
    label({ for: id }, title),
    control,
    small({ id: faultId, class: 'fault' }, () => showsFault() && hint),
  ]);
  return { $value, $visited, $valid, control, node };
}

/** @param {(receipt: import('../api.js').Receipt) => void} onplaced */
export function CheckoutForm(onplaced) {
  const name = createField({
    id: 'name',
    title: 'Name',
    autocomplete: 'name',
    pattern: /\S/,
    hint: 'Tell us who the plants are for.',
  });
  const email = createField({
    id: 'email',
    title: 'Email',
    autocomplete: 'email',
    type: 'email',
    pattern: /^[^\s@]+@[^\s@]+$/,
    hint: 'That does not look like an email address.',
  });
  const address = createField({
    id: 'address',
    title: 'Address',
    autocomplete: 'street-address',
    pattern: /\S/,
    hint: 'We need somewhere to bring them.',
  });
  const fields = [name, email, address];
  const $gift = $(false);
  const $sending = $(false);
  const $failure = $('');

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    fields.forEach(field => field.$visited(true));
    const faulty = fields.find(field => !field.$valid());
    if (faulty) return faulty.control.focus();

    $sending(true);
    try {
      const lines = $lines().map(line => ({ plantId: line.plant.id, quantity: line.quantity }));
      onplaced(
        await placeOrder({
          name: name.$value(),
          email: email.$value(),
          address: address.$value(),
          gift: $gift(),
          lines,
        }),
      );
    } catch (error) {
      $failure(/** @type {Error} */ (error).message);
    } finally {
      $sending(false);
    }
  }

  return form({ class: 'panel', novalidate: true, onsubmit: submit }, [
    h2('Checkout'),
    fields.map(field => field.node),
    label({ class: 'check' }, [input({ type: 'checkbox', $checked: $gift }), 'Wrap it as a gift']),
    p(
      { id: 'gift-note', class: 'muted' },
      () => $gift() && `The card will read “For ${name.$value().trim() || 'you'}”.`,
    ),
    p({ class: 'fault', role: 'alert' }, $failure),
    button({ class: 'button', disabled: $sending }, () => `Order for ${euros($total())}`),
  ]);
}
