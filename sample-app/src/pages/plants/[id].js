import { $, resource } from 'sigpro';
import { getPlant } from '../../api.js';
import { quantityOf, setQuantity } from '../../basket.js';
import { Notice, Unreachable } from '../../components/Notice.js';
import { PlantPicture } from '../../components/PlantPicture.js';
import { Stepper } from '../../components/Stepper.js';
import { euros } from '../../money.js';

/** @type {(name: string, value: string) => HTMLElement} */
const Fact = (name, value) => li([small({ class: 'muted' }, name), strong(value)]);

/** @param {import('../../api.js').Plant} plant */
function Details(plant) {
  // Try it: raise the quantity, then edit any text in this file. The number stays.
  const $quantity = $(1);

  function addToBasket() {
    setQuantity(plant, quantityOf(plant.id) + $quantity());
    $.router.go('/basket');
  }

  return article({ class: 'details' }, [
    PlantPicture(plant),
    div([
      h1(plant.name),
      p({ class: 'muted' }, em(plant.latin)),
      p({ class: 'lead' }, plant.story),
      ul({ class: 'facts' }, [
        Fact('Light', plant.light),
        Fact('Water', plant.water),
        Fact('Pets', plant.petSafe ? 'Friendly' : 'Keep away'),
      ]),
      div({ class: 'row' }, [
        Stepper({ name: plant.name, value: $quantity, least: 1, onchange: $quantity }),
        button({ class: 'button', onclick: addToBasket }, () => `Add to basket · ${euros(plant.price * $quantity())}`),
      ]),
    ]),
  ]);
}

/** @param {{ id: string }} params */
export default function PlantPage({ id }) {
  const plant = resource(({ signal }) => getPlant(id, signal));

  return div(() => {
    const found = plant();
    if (found) return Details(found);
    if (plant.error()) return Unreachable(plant.reload);
    return plant.loading() ? null : Notice('No such plant', 'It may have sold out, or the link has a typo.');
  });
}
