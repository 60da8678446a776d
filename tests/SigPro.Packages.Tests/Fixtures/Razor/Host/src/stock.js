import { element } from './shared.js';

element('stock').append('In stock');
