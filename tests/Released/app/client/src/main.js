import { $ } from 'sigpro';
import { routes } from 'virtual:sigpro-routes';

$.mount(() => $.router(routes), '#app');
