import { resource } from 'sigpro';
import { getDay, type Forecast } from '../../api.js';

const describe = (forecast?: Forecast) => (forecast ? `${forecast.summary}, ${forecast.celsius} °C` : 'Loading…');

// [day] in this file's name is a part of the path. A .tsx page may use JSX in place of the tag functions.
export default function Day({ day }: { day: string }) {
  const forecast = resource(({ signal }) => getDay(day, signal));

  return (
    <section>
      <h1>{day}</h1>
      <p>{() => (forecast.error() ? 'There is no forecast for this day.' : describe(forecast()))}</p>
    </section>
  );
}
