export { signal, computed, effect, effectScope as scope } from 'alien-signals';
