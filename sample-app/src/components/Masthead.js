import { when } from 'sigpro';
import { $count } from '../basket.js';
import { isDark, toggleTheme } from '../theme.js';

export const BasketCount = () => span(when($count, () => span({ class: 'badge' }, $count)));

export const ThemeButton = () =>
  button({ class: 'theme', 'aria-label': 'Dark theme', 'aria-pressed': isDark, onclick: toggleTheme });
