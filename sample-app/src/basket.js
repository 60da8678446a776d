import { $, persisted } from 'sigpro';

/** @typedef {{ plant: import('./api.js').Plant, quantity: number }} Line */

export const $lines = persisted(/** @type {Line[]} */ ([]), 'fernway.basket');
export const $count = $(() => $lines().reduce((sum, line) => sum + line.quantity, 0));
export const $total = $(() => $lines().reduce((sum, line) => sum + line.quantity * line.plant.price, 0));

/** @param {number} plantId */
export const quantityOf = plantId => $lines().find(line => line.plant.id === plantId)?.quantity ?? 0;

/**
 * @param {import('./api.js').Plant} plant
 * @param {number} quantity Zero takes the plant out of the basket.
 */
export function setQuantity(plant, quantity) {
  const lines = quantityOf(plant.id) ? $lines() : [...$lines(), { plant, quantity }];
  $lines(
    lines.map(line => (line.plant.id === plant.id ? { plant, quantity } : line)).filter(line => line.quantity > 0),
  );
}
