import { option, select } from '../dom/tags.js';
import { effect } from '../reactive/graph.js';
import { whenOwnerEnds } from '../reactive/owners.js';
import { persisted } from '../reactive/persisted.js';
import { signal } from '../reactive/signal.js';
import { component, styled } from './component.js';

/** @type {typeof import('../types/ui.js')._themeSwitch} */
export const _themeSwitch = /* @__PURE__ */ component(
  ({ light = 'light', dark = 'dark', storageKey = 'sigpro-theme', label = 'Theme', labels, ...props }) => {
    const names = { system: 'System', light: 'Light', dark: 'Dark', ...labels };
    const $choice = persisted('system', storageKey);
    const choice = () => (Object.hasOwn(names, $choice()) ? $choice() : 'system');

    const system = matchMedia('(prefers-color-scheme: dark)');
    const $systemIsDark = signal(system.matches);
    const follow = () => $systemIsDark(system.matches);
    system.addEventListener('change', follow);
    whenOwnerEnds(() => system.removeEventListener('change', follow));
    effect(() => {
      document.documentElement.dataset.theme = (choice() === 'system' ? $systemIsDark() : choice() === 'dark')
        ? dark
        : light;
    });

    const options = Object.entries(names).map(([value, name]) => option({ value }, name));
    const element = select(styled(`select w-auto min-w-28`, { 'aria-label': label, ...props, value: choice }), options);
    element.addEventListener('change', () => $choice(element.value));
    return element;
  },
);
