import { $ } from 'sigpro';
import { BasketCount, ThemeButton } from '../components/Masthead.js';

$.mount(BasketCount, '#basket-count');
$.mount(ThemeButton, '#theme');
