import { $ } from 'sigpro';
import { $total } from '../basket.js';
import { euros } from '../money.js';

/** @param {{ zones: { name: string, price: number, freeFrom: number }[] }} props */
function DeliveryCalculator({ zones }) {
  const $zone = $(zones[0].name);
  const $amount = $($total() || 20);

  function quote() {
    const { price, freeFrom } = zones.find(zone => zone.name === $zone()) ?? zones[0];
    const missing = freeFrom - ($amount() || 0);
    return missing > 0 ? `${euros(price)}, or free with ${euros(missing)} more` : 'Delivery is free';
  }

  return div([
    h2('What will it cost?'),
    label({ class: 'field' }, [
      'Where to',
      select(
        { $value: $zone },
        zones.map(zone => option(zone.name)),
      ),
    ]),
    label({ class: 'field' }, ['Your order, in euros', input({ type: 'number', min: 0, $value: $amount })]),
    strong({ role: 'status' }, quote),
  ]);
}

// Pages/Delivery.cshtml puts the zones on this element with sigpro-props.
const host = /** @type {HTMLElement} */ (document.getElementById('calculator'));
$.mount(() => DeliveryCalculator(JSON.parse(host.dataset.props ?? '')), host);
