import './app.css';
import { $ } from 'sigpro';
import { UI } from 'sigpro/plugins';
import { Gallery } from './gallery.js';

$.plugin(UI);
$.mount(Gallery, '#app');
