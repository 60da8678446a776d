import * as sigpro from './module.js';

// A classic script has no exports, and the global `$` may be another library's.
globalThis.SigPro = { ...sigpro };
