import js from '@eslint/js';
import globals from 'globals';
import * as tags from './src/SigPro.Runtime.Js/dom/tags.js';

const readonly = names => Object.fromEntries(names.map(name => [name, 'readonly']));

/** What importing `sigpro` puts on `window`, and what its plugins add. */
const sigproGlobals = readonly([
  '$',
  ...Object.keys(tags),
  '_router',
  '_debug',
  '_accordion',
  '_alert',
  '_badge',
  '_button',
  '_card',
  '_checkbox',
  '_drawer',
  '_dropdown',
  '_fieldset',
  '_form',
  '_input',
  '_menu',
  '_modal',
  '_navbar',
  '_pagination',
  '_progress',
  '_radio',
  '_range',
  '_select',
  '_table',
  '_tabs',
  '_textarea',
  '_themeSwitch',
  '_toast',
  '_toggle',
  '_tooltip',
]);

export default [
  { ignores: ['**/bin/', '**/obj/', '**/dist/', '**/artifacts/', '**/.sigpro/', 'tests/Released/'] },
  js.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs,jsx}'],
    languageOptions: { globals: globals.browser, parserOptions: { ecmaFeatures: { jsx: true } } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-var': 'error',
      'prefer-const': 'error',
      'no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      // An app may import a name that is also a global.
      'no-redeclare': ['error', { builtinGlobals: false }],
    },
  },
  {
    // The runtime itself must work without its globals.
    ignores: ['src/SigPro.Runtime.Js/**'],
    languageOptions: { globals: sigproGlobals },
  },
  {
    // One statement a line. The minifier packs them again.
    files: ['src/**/*.js'],
    rules: {
      'no-cond-assign': ['error', 'always'],
      'no-multi-assign': 'error',
      'no-return-assign': ['error', 'always'],
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-unused-expressions': 'error',
    },
  },
  {
    files: ['*.js', '**/*.{mjs,cjs}', 'bench/**', 'scripts/**', 'tests/**'],
    languageOptions: { globals: globals.node },
  },
];
