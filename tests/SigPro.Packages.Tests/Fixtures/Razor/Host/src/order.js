import { $ } from 'sigpro';
import { Quantity } from './Quantity.js';
import { element } from './shared.js';

$.mount(() => Quantity(JSON.parse(element('order').dataset.props)), '#order');
