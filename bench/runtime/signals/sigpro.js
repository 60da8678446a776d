export { $ as signal, $ as computed, $ as effect, root as scope } from 'sigpro/core';
