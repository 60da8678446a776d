// What the compiler writes about each module (Compiler/Hot), and what the dev server sends.

/** A call or a variable that state can hang on. */
export interface Site {
  /** The top-level function that it stands in; empty at the top level. */
  group: string;
  /** The named function that it stands in, after those around it. */
  within: string;
  /** `let` for a variable. */
  callee: string;
  /** The variable or property that its result goes to. */
  label: string;
  /** A hash of the call that it is an argument of. */
  context: string;
  /** A hash of the call; for state, of the initial value with the constants that it names. */
  text: string;
  line: number;
  /** Its plain arguments and props, by position or name. A string starts with `"`, and any other literal with `=`. */
  facts?: Record<string, string>;
  /** Only for state: the start of the initial value's source. */
  initial?: string;
  /** The same source may give another initial value, as `Date.now()` does. */
  varies?: boolean;
  /** The initial value depends on a parameter of a function around it. */
  usesArguments?: boolean;
  /** A function fills this variable with results, and gives them out again. */
  isCache?: boolean;
  global?: boolean;
  /** The caller goes on using the result, so it cannot be swapped behind the caller's back. */
  held?: boolean;
  foreign?: ForeignCall;
  /** Given in the tab: the same for the same call in every version of the module. */
  id: string;
  /** Given in the tab. */
  file: string;
}

/** A call that may lead into code that the compiler has not seen. */
export interface ForeignCall {
  /** As it is written, such as `axios.interceptors.response.use`. */
  name: string;
  /** The properties that lead from its first name to the first function that is called. */
  path: string[];
  /** It is called on the result of another call. */
  isChained?: boolean;
  /** Its arguments hold a function of this module. */
  hands?: boolean;
  /** That function has a name, by which a cleanup could take it back. */
  isNamed?: boolean;
  /** The imported names in its arguments, which may be functions, each with the index of its import. */
  handed: [number, string][];
  /** The imports that its arguments lead to. */
  reaches: number[];
  /** Its result is not used. */
  discards?: boolean;
  /** Its arguments name the document. */
  takesPage?: boolean;
}

export interface Declaration {
  name: string;
  kind: 'import' | 'function' | 'mount' | 'literal' | 'class' | 'result' | 'variable' | 'mutable';
  /** A hash that spacing, comments and quotes do not change. */
  text: string;
  /** A hash of where its code stands, if it has any that runs later. */
  lines?: string;
  /** The other declarations that it names. */
  reads: string[];
  /** The index of its site, if its value may be state. */
  site?: number;
}

export interface Import {
  specifier: string;
  names: { name: string; offset: number }[];
  spread?: boolean;
  /** Its namespace object is imported. */
  whole?: boolean;
}

/** One version of a module. One that does not compile has `errors`, and nothing to run. */
export interface Code {
  url: string;
  /** What stands for the URL in the tags of its functions. */
  id: string;
  hash?: string;
  errors?: Problem[];
  awaits: boolean;
  imports: Import[];
  /** The browser's own namespace object for each import. */
  natives: Record<string, any>[];
  exports: string[];
  declarations: Declaration[];
  sites: Site[];
  /** For each group of sites, a hash of its code that renaming does not change. */
  shapes: Record<string, string>;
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
  | { type: 'custom'; event: string; data: unknown; from: number }
  | { type: 'debugging' }
  | { type: 'located'; id: number; errors: Problem[] };
