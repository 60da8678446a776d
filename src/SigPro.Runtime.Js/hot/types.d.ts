// What the compiler writes about each module (Compiler/Hot), and what the dev server sends.

/** A call that state can hang on. */
export interface Site {
  /** The named function that it stands in. */
  within: string;
  callee: string;
  /** The variable or property that its result goes to. */
  label: string;
  /** A hash of the call that it is an argument of. */
  context: string;
  /** A hash of the call; for `$` and its kin, of the initial value. */
  text: string;
  /** Only for `$` and its kin: the start of the initial value's source. */
  initial?: string;
  /** Only for `store`: a hash that covers its methods and getters, which `text` leaves out. */
  code?: string;
  /** Its result goes into a variable of the module, on first use. */
  cached?: boolean;
  /** The initial value is an imported name. */
  imported?: boolean;
  /** The initial value depends on a parameter of a function around it. */
  usesArguments?: boolean;
  /** It is part of the initial value of a signal or store. */
  inInitial?: boolean;
  global?: boolean;
  /** The caller goes on using the result, so it cannot be swapped behind the caller's back. */
  held?: boolean;
  /** Given in the tab: the same for the same call in every version of the module. */
  id: string;
}

export interface Declaration {
  name: string;
  kind: 'import' | 'function' | 'mount' | 'literal' | 'class' | 'result' | 'variable' | 'mutable';
  text: string;
  /** The other declarations that it names. */
  reads: string[];
}

export interface Import {
  specifier: string;
  names: { name: string; offset: number }[];
  spread?: boolean;
}

/** One version of a module. One that does not compile has `errors`, and nothing to run. */
export interface Code {
  url: string;
  hash?: string;
  errors?: Problem[];
  awaits: boolean;
  imports: Import[];
  /** The browser's own namespace object for each import. */
  natives: Record<string, any>[];
  exports: string[];
  declarations: Declaration[];
  sites: Site[];
  run(hooks: object, ...namespaces: object[]): Generator | AsyncGenerator;
  /** Sets the module's real exports, in the order of `exports`. */
  publish(values: unknown[]): void;
}

export interface Problem {
  code: string;
  place: string;
  message: string;
  frame?: string | null;
  hint?: string | null;
}

export type Message =
  | { type: 'update'; modules: Record<string, string | null>; styles: string[] }
  | { type: 'reload'; reason: string }
  | { type: 'errors'; source: string; errors: Problem[] }
  | { type: 'located'; id: number; errors: Problem[] };
