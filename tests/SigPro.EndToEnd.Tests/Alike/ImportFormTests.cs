using static SigPro.EndToEnd.Tests.Alike.SmallProject;

namespace SigPro.EndToEnd.Tests.Alike;

/// <summary>Imports that are no plain path work under the dev server and in a build alike.</summary>
public class ImportFormTests
{
    [Fact]
    public Task An_import_may_choose_between_paths() =>
        Gives(
            "['q', 'p', 'q', 'de', 'p', 'two', 'p']",
            """
            const name = 'de'
            import(window.other ? './p.js' : './q.js').then(() => {})
            const all = await Promise.all([
              import(window.other ? './p.js' : './q.js'),
              import(window.a ? './q.js' : window.b ? `./q.js` : ('./p.js'), /* a, b */ ),
              import(import.meta.env.SSR ? './gone.js' : './q.js'),
              import(window.other ? './p.js' : `./[lang]/${name}.js`),
              import('./' + 'p.js'),
              import(window.other ? './one.txt' : './two.txt', { with: { type: 'text' } }),
              import((window.other && './q.js') || './p.js'),
            ]);
            window.result = all.map(module => module.default);
            // src/p.js
            export default 'p';
            // src/q.js
            export default 'q';
            // src/[lang]/de.js
            export default 'de';
            // src/one.txt
            one
            // src/two.txt
            two
            """
        );

    [Fact]
    public Task A_path_with_a_variable_may_lead_into_a_package() =>
        Gives(
            "['old de', 'old de', 'new de', 'own de', 'own de', 'old de']",
            """
            import { load } from 'lib';
            const name = 'de';
            const all = await Promise.all([
              import(`lib/locale/${name}.js`),
              import('lib/locale/' + name),
              import(`@a/new/locale/${name}`),
              import(`#lang/${name}`),
              import(`/src/lang/${name}.js`),
              load(name),
            ]);
            window.result = all.map(module => module.default);
            // package.json
            { "imports": { "#lang/*": "./src/lang/*.js" } }
            // src/lang/de.js
            export default 'own de';
            // node_modules/lib/package.json
            { "name": "lib", "main": "index.mjs" }
            // node_modules/lib/index.mjs
            export const load = name => import(`./locale/${name}.js`);
            // node_modules/lib/locale/de.js
            module.exports = 'old de';
            // node_modules/lib/locale/de.d.ts
            export = string;
            // node_modules/lib/locale/README.md
            Locales
            // node_modules/@a/new/package.json
            { "name": "@a/new", "exports": { "./locale/*": { "import": "./dist/l-*.mjs" } } }
            // node_modules/@a/new/dist/l-de.mjs
            export default 'new de';
            """
        );

    [Fact]
    public Task Globs_know_classes_and_start_at_aliases_and_private_imports() =>
        Gives(
            "[['./d/a.js'], ['/src/d/a.js'], ['/src/d/_b.js'], ['/src/d/_b.js', '/src/d/a.js']]",
            """
            window.result = [
              import.meta.glob('./d/[^_]*.js'),
              import.meta.glob('@{x}/?.js'),
              import.meta.glob('#d/??.js'),
              import.meta.glob('~/d/*.{js,ts}'),
            ].map(Object.keys);
            // sigpro.json
            { "alias": { "@{x}": "./src/d" } }
            // package.json
            { "imports": { "#d/*": "./src/d/*" } }
            // jsconfig.json
            { "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }
            // src/d/a.js
            export default 1;
            // src/d/_b.js
            export default 2;
            """
        );

    [Fact]
    public Task Generated_names_clash_with_none_of_the_apps() =>
        Gives(
            "[['./d/glob.js'], 1, 'mine', 'mine', 'mine', true]",
            """
            const __glob0 = 'mine', $glob0$0 = 'mine', path = 'mine', Promise = null, Error = null;
            const eager = import.meta.glob('./d/*.js', { eager: true });
            const missing = await import(`./d/${path}.js`).catch(error => error.message.includes('./d/mine.js'));
            window.result = [Object.keys(eager), eager['./d/glob.js'].default, __glob0, $glob0$0, path, missing];
            // src/d/glob.js
            export default 1;
            """
        );

    [Fact]
    public Task Worklets_and_classic_workers_may_import() =>
        Gives(
            "[9, 9, 9, 9, 'global', 'umd', 9]",
            """
            import url from './p.ts?worker&url';
            const answerOf = worker => new Promise(done => ((worker.port ?? worker).onmessage = event => done(event.data)));
            const processor = async url => {
              const audio = (window.keep = new OfflineAudioContext(1, 128, 44100));
              await audio.audioWorklet.addModule(url);
              return answerOf(new AudioWorkletNode(audio, 'p'));
            };
            const apart = new URL('./classic.js', import.meta.url);
            window.result = [
              await processor(url),
              await processor(new URL('./p2.js', import.meta.url)),
              await answerOf(new Worker(new URL('./classic.js', import.meta.url))),
              await answerOf(new Worker(apart, { type: 'module' })),
              await answerOf(new Worker(new URL('./plain.js', import.meta.url))),
              await answerOf(new Worker(new URL('lib/worker.js', import.meta.url))),
              await answerOf(new Worker(new URL('./lazy.js', import.meta.url), { type: 'module' })),
            ];
            // src/n.ts
            export const n: number = 9;
            // src/p.ts
            import { n } from './n';
            registerProcessor('p', class extends AudioWorkletProcessor {
              constructor() { super(); this.port.postMessage(n); }
              process() { return true; }
            });
            // src/p2.js
            import './p.ts';
            // src/classic.js
            import { n } from './n';
            postMessage(n);
            // src/plain.js
            var shared = 'global';
            importScripts('data:text/javascript,self.seen = shared');
            this.postMessage(seen);
            // src/lazy.js
            import('./n').then(({ n }) => postMessage(n));
            // node_modules/lib/package.json
            { "name": "lib" }
            // node_modules/lib/worker.js
            exports.kind = 'umd';
            postMessage(exports.kind);
            """
        );

    [Fact]
    public Task A_var_in_a_catch_block_may_be_named_as_the_error() =>
        Gives(
            "[4, null, 2, null, 5, 'k', 'outer']",
            """
            import './other.js';
            try { throw 1; } catch (error) { var error = 2; window.seen.push(error); }
            window.seen.push(error);
            try { throw 1; } catch (e) { var { e } = { e: 5 }; window.seen.push(e); for (var e in { k: 1 }); window.seen.push(e); }
            window.result = [...window.seen, window.other()];
            // src/other.js
            try { throw 3; } catch (error) { var error = 4; window.seen = [error]; }
            window.seen.push(error);
            var e = 'outer';
            try { throw 3; } catch (e) { var e = 4; }
            window.other = () => e;
            export {};
            """
        );

    [Fact]
    public Task A_class_keeps_a_name_that_is_read_in_another_chunk() =>
        Gives(
            "['Conflict', 'Deeper', 'Mixed', 'Old', 'Model', 'Held', 'Shared', 'Early']",
            """
            import { AppError, Shared } from './error.js';
            import { Late } from './late.js';
            window.keep = [AppError, Shared, Late];
            window.result = (await import('./lazy.js')).names();
            // src/error.js
            export class AppError extends Error { constructor() { super(); this.name = this.constructor.name; } }
            export const named = Base => class extends Base { get name() { const { name } = this.constructor; return name; } };
            export function Legacy() { this.name = this.constructor.name; }
            export class Table { static get table() { return this.name; } }
            export class Holder { get name() { const type = this.constructor; return type.name; } }
            export class Shared {}
            // src/late.js
            import { AppError } from './error.js';
            export class Late extends class Base extends AppError {} {}
            export const make = () => { class Early extends Late {} return new Early(); };
            // src/lazy.js
            import { AppError, named, Legacy, Table, Holder, Shared } from './error.js';
            import { make } from './late.js';
            class Conflict extends AppError {}
            const Deeper = class extends Conflict {};
            class Mixed extends named(Object) {}
            class Old extends Legacy {}
            class Model extends Table {}
            class Held extends Holder {}
            export const names = () =>
              [new Conflict().name, new Deeper().name, new Mixed().name, new Old().name, Model.table, new Held().name, Shared.name, make().name];
            """
        );

    [Fact]
    public Task A_modes_env_file_reaches_the_values_that_refer_to_it() =>
        Gives(
            "'https://shop.example.com/api'",
            """
            window.result = import.meta.env.SIGPRO_API;
            // .env
            API_HOST=localhost:5000
            SIGPRO_API=https://${API_HOST}/api
            // .env.production
            API_HOST=shop.example.com
            // .env.development
            API_HOST=shop.example.com
            """
        );
}
