// Each entry of the package exports the very names that its declarations do, with types that fit them.
import { typeOf } from './expect.js';

type Fits<Source extends Declared, Declared> = Exclude<keyof Source, keyof Declared>;

declare const undeclared:
  | Fits<typeof import('../../../src/SigPro.Runtime.Js/index.js'), typeof import('sigpro')>
  | Fits<typeof import('../../../src/SigPro.Runtime.Js/core.js'), typeof import('sigpro/core')>
  | Fits<typeof import('../../../src/SigPro.Runtime.Js/plugins.js'), typeof import('sigpro/plugins')>
  | Fits<typeof import('../../../src/SigPro.Runtime.Js/motion/index.js'), typeof import('sigpro/motion')>
  | Fits<typeof import('../../../src/SigPro.Runtime.Js/ui/index.js'), typeof import('sigpro/ui')>
  | Fits<typeof import('../../../src/SigPro.Runtime.Js/jsx-runtime.js'), typeof import('sigpro/jsx-runtime')>;

typeOf([undeclared]).is<never[]>();
