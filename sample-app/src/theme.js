import { $ } from 'sigpro';

// Until the visitor chooses, the style sheet follows the system.
const $choice = $('', 'fernway.theme');

export const isDark = () => ($choice() ? $choice() === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches);
export const toggleTheme = () => $choice(isDark() ? 'light' : 'dark');

$(() => {
  document.documentElement.style.colorScheme = $choice();
});
