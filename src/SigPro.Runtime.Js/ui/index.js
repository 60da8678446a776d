export * from './components.js';
export { UI } from './plugin.js';
