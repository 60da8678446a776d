import { $, each, resource, when } from 'sigpro';
import { getPlants } from '../api.js';
import { quantityOf, setQuantity } from '../basket.js';
import { Unreachable } from '../components/Notice.js';
import { PlantPicture } from '../components/PlantPicture.js';
import { euros } from '../money.js';

/** @param {import('../api.js').Plant} plant */
const PlantCard = plant =>
  li({ class: 'card' }, [
    a({ href: `plants/${plant.id}` }, [PlantPicture(plant), h2(plant.name)]),
    p({ class: 'muted' }, `${plant.light} · Water ${plant.water.toLowerCase()}`),
    div({ class: 'row' }, [
      strong(euros(plant.price)),
      button({ class: 'button quiet', onclick: () => setQuantity(plant, quantityOf(plant.id) + 1) }, () =>
        quantityOf(plant.id) ? `${quantityOf(plant.id)} in basket` : 'Add',
      ),
    ]),
  ]);

export default function Plants() {
  const plants = resource(({ signal }) => getPlants(signal));
  const $search = $('');
  const $light = $('Any light');
  const $petSafe = $(false);
  const $shown = $(() =>
    (plants() ?? []).filter(
      plant =>
        `${plant.name} ${plant.latin}`.toLowerCase().includes($search().trim().toLowerCase()) &&
        ($light() === 'Any light' || plant.light === $light()) &&
        (plant.petSafe || !$petSafe()),
    ),
  );

  return div([
    section({ class: 'hero' }, [
      h1('Plants that forgive you'),
      p({ class: 'lead' }, 'Hardy house plants, raised slowly and brought to your door.'),
    ]),
    div({ class: 'filters', role: 'search' }, [
      input({ type: 'search', placeholder: 'Search plants', 'aria-label': 'Search plants', $value: $search }),
      select(
        { 'aria-label': 'Light', $value: $light },
        ['Any light', 'Shade', 'Bright', 'Sun'].map(light => option(light)),
      ),
      label({ class: 'check' }, [input({ type: 'checkbox', $checked: $petSafe }), 'Pet friendly']),
      span({ class: 'muted', role: 'status' }, () =>
        plants.loading() ? 'Loading…' : `${$shown().length} of ${plants()?.length ?? 0}`,
      ),
    ]),
    when(plants.error, () => Unreachable(plants.reload)),
    ul(
      { class: 'cards' },
      each($shown, PlantCard, plant => plant.id),
    ),
    when(
      () => plants() && !$shown().length,
      () => p({ class: 'notice muted' }, 'No plant matches all of that.'),
    ),
  ]);
}
