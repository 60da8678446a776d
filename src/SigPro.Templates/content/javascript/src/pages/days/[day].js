import { resource } from 'sigpro';
import { getDay } from '../../api.js';

/** @param {{ day: string }} params The part of the path that [day] in this file's name stands for. */
export default function Day({ day }) {
  const forecast = resource(({ signal }) => getDay(day, signal));

  return section([
    h1(day),
    p(() => {
      const found = forecast();
      if (found) return `${found.summary}, ${found.celsius} °C`;
      return forecast.error() ? 'There is no forecast for this day.' : 'Loading…';
    }),
  ]);
}
