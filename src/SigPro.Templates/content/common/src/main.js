import './app.css';
import { $, browserHistory } from 'sigpro';
import { routes } from 'virtual:sigpro-routes';

// Each file in src/pages is a route. Links are relative to the page's <base>, so the app runs under any path.
const App = () =>
  div([
    nav([strong('SigProApp'), a({ href: './' }, 'Home'), a({ href: 'forecast' }, 'Forecast')]),
    main($.router(routes, { history: browserHistory() })),
  ]);

$.mount(App, '#app');
