import { $, browserHistory } from 'sigpro';
import { routes } from 'virtual:sigpro-routes';

$.mount(() => $.router(routes, { history: browserHistory(), loading: '' }), '#app');
