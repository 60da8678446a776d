import { $, each, when } from 'sigpro';
import { $count, $lines, $total, quantityOf, setQuantity } from '../basket.js';
import { CheckoutForm } from '../components/CheckoutForm.js';
import { Notice } from '../components/Notice.js';
import { PlantPicture } from '../components/PlantPicture.js';
import { Stepper } from '../components/Stepper.js';
import { euros } from '../money.js';

/** @param {import('../basket.js').Line} line */
const BasketLine = ({ plant }) =>
  li([
    PlantPicture(plant),
    a({ href: `plants/${plant.id}` }, plant.name),
    Stepper({
      name: plant.name,
      value: () => quantityOf(plant.id),
      least: 0,
      onchange: next => setQuantity(plant, next),
    }),
    strong(() => euros(plant.price * quantityOf(plant.id))),
  ]);

export default function Basket() {
  const $receipt = $(/** @type {import('../api.js').Receipt | null} */ (null));

  /** @param {import('../api.js').Receipt} receipt */
  function placed(receipt) {
    $receipt(receipt);
    $lines([]);
  }

  const Filled = () =>
    div({ class: 'split' }, [
      section([
        h1('Your basket'),
        ul(
          { class: 'lines' },
          each($lines, BasketLine, line => line.plant.id),
        ),
        p({ class: 'row total' }, [span('Total'), strong(() => euros($total()))]),
      ]),
      CheckoutForm(placed),
    ]);

  const Empty = () => {
    const receipt = $receipt();
    return receipt
      ? Notice('Thank you', `Order ${receipt.number}, for ${euros(receipt.total)}, is being packed.`)
      : Notice('Your basket is empty', 'There is surely a corner at home that could do with some green.');
  };

  return div(when($count, Filled, Empty));
}
