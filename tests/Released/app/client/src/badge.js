import { $ } from 'sigpro';

const { owner } = JSON.parse(document.querySelector('#badge').dataset.props);
$.mount(() => span(`Kept by ${owner}`), '#badge');
