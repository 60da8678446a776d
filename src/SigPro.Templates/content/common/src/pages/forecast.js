import { each, resource } from 'sigpro';
import { getWeek } from '../api.js';

export default function Forecast() {
  const week = resource(({ signal }) => getWeek(signal));

  return section([
    h1('Forecast'),
    p(() => (week.error() ? 'The API did not answer.' : 'These days come from the API in Program.cs.')),
    ul(
      each(
        () => week() ?? [],
        ({ day }) => li(a({ href: `days/${day}` }, day)),
        ({ day }) => day,
      ),
    ),
  ]);
}
