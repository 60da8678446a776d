// What the compiler adds to the language. A script, not a module, so that these declarations are ambient.

interface ImportMetaEnv {
  readonly MODE: string;
  readonly BASE_URL: string;
  readonly DEV: boolean;
  readonly PROD: boolean;
  /** From the env files. */
  readonly [name: `SIGPRO_${string}`]: string | undefined;
}

interface ImportMetaHot {
  /** Passed from each version of the module to the next. */
  readonly data: Record<string, any>;
  accept(callback?: (module: Record<string, any> | undefined) => void): void;
  accept(dependency: string, callback?: (module: Record<string, any> | undefined) => void): void;
  accept(dependencies: readonly string[], callback?: (modules: (Record<string, any> | undefined)[]) => void): void;
  /** Accepts its own changes as long as its importers use only these exports. */
  acceptExports(names: string | readonly string[], callback?: (module: Record<string, any> | undefined) => void): void;
  /** Sends an event to the `on` listeners of the other open tabs. The data must be JSON. */
  send(event: string, data?: unknown): void;
  dispose(callback: (data: Record<string, any>) => unknown): void;
  prune(callback: (data: Record<string, any>) => unknown): void;
  invalidate(message?: string): void;
  on(event: string, callback: (payload: any) => void): void;
  off(event: string, callback: (payload: any) => void): void;
}

interface ImportGlobOptions {
  /** The one export to take. */
  import?: string;
  query?: string;
}

interface ImportMeta {
  readonly env: ImportMetaEnv;
  /** In dev only. */
  readonly hot?: ImportMetaHot;
  glob<T = unknown>(
    patterns: string | readonly string[],
    options: ImportGlobOptions & { eager: true },
  ): Record<string, T>;
  glob<T = unknown>(
    patterns: string | readonly string[],
    options?: ImportGlobOptions & { eager?: false },
  ): Record<string, () => Promise<T>>;
}

declare module 'virtual:sigpro-routes' {
  export const routes: import('./core.js').Route[];
}

declare module '*.module.css' {
  const classes: { readonly [name: string]: string };
  export default classes;
}

declare module '*.css' {}

declare module '*?worker' {
  const ModuleWorker: new (options?: WorkerOptions) => Worker;
  export default ModuleWorker;
}

declare module '*?raw' {
  const text: string;
  export default text;
}
declare module '*?inline' {
  const text: string;
  export default text;
}
declare module '*?url' {
  const url: string;
  export default url;
}

declare module '*.apng' {
  const url: string;
  export default url;
}
declare module '*.avif' {
  const url: string;
  export default url;
}
declare module '*.bmp' {
  const url: string;
  export default url;
}
declare module '*.gif' {
  const url: string;
  export default url;
}
declare module '*.ico' {
  const url: string;
  export default url;
}
declare module '*.jpeg' {
  const url: string;
  export default url;
}
declare module '*.jpg' {
  const url: string;
  export default url;
}
declare module '*.png' {
  const url: string;
  export default url;
}
declare module '*.svg' {
  const url: string;
  export default url;
}
declare module '*.webp' {
  const url: string;
  export default url;
}
declare module '*.aac' {
  const url: string;
  export default url;
}
declare module '*.flac' {
  const url: string;
  export default url;
}
declare module '*.m4a' {
  const url: string;
  export default url;
}
declare module '*.mov' {
  const url: string;
  export default url;
}
declare module '*.mp3' {
  const url: string;
  export default url;
}
declare module '*.mp4' {
  const url: string;
  export default url;
}
declare module '*.ogg' {
  const url: string;
  export default url;
}
declare module '*.opus' {
  const url: string;
  export default url;
}
declare module '*.vtt' {
  const url: string;
  export default url;
}
declare module '*.wav' {
  const url: string;
  export default url;
}
declare module '*.webm' {
  const url: string;
  export default url;
}
declare module '*.eot' {
  const url: string;
  export default url;
}
declare module '*.otf' {
  const url: string;
  export default url;
}
declare module '*.ttf' {
  const url: string;
  export default url;
}
declare module '*.woff' {
  const url: string;
  export default url;
}
declare module '*.woff2' {
  const url: string;
  export default url;
}
declare module '*.pdf' {
  const url: string;
  export default url;
}
declare module '*.txt' {
  const url: string;
  export default url;
}
declare module '*.webmanifest' {
  const url: string;
  export default url;
}
