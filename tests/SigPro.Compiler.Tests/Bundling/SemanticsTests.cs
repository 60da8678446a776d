namespace SigPro.Compiler.Tests.Bundling;

/// <summary>Each program logs what the test expects, unbundled in Node and bundled alike.</summary>
public class SemanticsTests
{
    private static readonly Dictionary<string, (string Program, string Trace)> Cases = new()
    {
        ["live bindings"] = (
            """
            import { n, bump } from './a.js'; import * as a from './a.js';
            log(n); bump(); log(n, a.n);
            // a.js
            export let n = 1; export const bump = () => n++;
            """,
            "1\n2 2"
        ),
        ["functions are hoisted across a cycle, and constants are not"] = (
            """
            import './a.js'; export function early() { return 'ok'; } export const late = 1;
            // a.js
            import { early, late } from './main.js'; log(early(), attempt(() => late));
            """,
            "ok ReferenceError"
        ),
        ["a local export shadows a star, and an ambiguous name is left out"] = (
            """
            import * as all from './all.js'; log(Object.keys(all), all.own, all.same);
            // all.js
            export * from './a.js'; export * from './b.js'; export const own = 'all';
            // a.js
            export const own = 'a', both = 1; export { same } from './c.js'; export default 0;
            // b.js
            export const both = 2; export { same } from './c.js';
            // c.js
            export const same = 'c';
            """,
            """["own","same"] all c"""
        ),
        ["stars in a circle"] = (
            """
            import { a, b } from './a.js'; import * as other from './b.js'; log(a, b, Object.keys(other));
            // a.js
            export * from './b.js'; export const a = 1;
            // b.js
            export * from './a.js'; export const b = 2;
            """,
            """1 2 ["a","b"]"""
        ),
        ["string export names"] = (
            """
            import { 'a b' as x, 'é-😀' as y, __proto__ as z } from './a.js'; import * as a from './a.js';
            log(x, y, z, Object.keys(a), (await import('./b.js'))['c d']);
            // a.js
            const v = 1; export { v as 'a b', v as 'é-😀', v as __proto__ };
            // b.js
            export { 'a b' as 'c d' } from './a.js';
            """,
            """1 1 1 ["__proto__","a b","é-😀"] 1"""
        ),
        ["namespace objects"] = (
            """
            import * as a from './a.js';
            log(Object.getPrototypeOf(a), Object.keys(a), String(a[Symbol.toStringTag]), Object.isExtensible(a),
                Object.getOwnPropertyDescriptor(a, 'b'));
            log(attempt(() => { a.b = 2; }), attempt(() => { a.more = 2; }), attempt(() => delete a.b), attempt(() => ([a.b] = [3])),
                'toString' in a, a.b);
            log(Reflect.defineProperty(a, 'b', { value: 1 }), Reflect.defineProperty(a, 'b', { value: 2 }), attempt(() => Object.freeze(a)));
            // a.js
            export const z = 0, b = 1, B = 2;
            """,
            """
            null ["B","b","z"] Module false {"value":1,"writable":true,"enumerable":true,"configurable":false}
            TypeError TypeError TypeError TypeError false 1
            true false TypeError
            """
        ),
        ["a function called on its namespace gets it as this"] = (
            """
            import * as a from './a.js'; import { who } from './a.js'; log(a.who(), who());
            // a.js
            export const name = 'a'; export function who() { return this?.name; }
            """,
            "a undefined"
        ),
        ["an assigned import throws"] = (
            """
            import { n } from './a.js'; log(attempt(() => { n = 2; }), attempt(() => n++), n);
            // a.js
            export let n = 1;
            """,
            "TypeError TypeError 1"
        ),
        ["a module imported both ways is one"] = (
            """
            import * as a from './a.js';
            export async function run() { log(await import('./a.js') === a, await import('./a.js') === await import('./a.js')); }
            // a.js
            log('a'); export const n = 1;
            """,
            "a\ntrue true"
        ),
        ["siblings run while a module awaits"] = (
            """
            import './slow.js'; import './quick.js'; log('main');
            // slow.js
            log('slow'); await tick(); log('slow done');
            // quick.js
            log('quick');
            """,
            "slow\nquick\nslow done\nmain"
        ),
        ["an entry awaits a chunk that uses its code"] = (
            """
            import { n } from './a.js'; log(n, (await import('./page.js')).default);
            // a.js
            export const n = [1];
            // page.js
            import { n } from './a.js'; export default n.length;
            """,
            "[1] 1"
        ),
        ["effects keep their order across chunks"] = (
            """
            export async function run() { await import('./one.js'); if (globalThis.never) await import('./two.js'); }
            // one.js
            import './setup.js'; import './x.js'; import './y.js';
            // two.js
            import './y.js'; import './x.js';
            // setup.js
            log('setup');
            // x.js
            log('x');
            // y.js
            log('y');
            """,
            "setup\nx\ny"
        ),
        ["direct eval sees its own module"] = (
            """
            import { n as renamed } from './a.js'; const secret = 'main'; log(eval('secret'), eval('renamed'), eval('typeof hidden'));
            // a.js
            const secret = 'a', hidden = 1; export const n = secret + hidden;
            """,
            "main a1 undefined"
        ),
        ["names do not collide with each other or with globals"] = (
            """
            import { get } from './a.js'; const x = 1; globalThis.p = 'tag'; log(x, get(), p, { x }, this);
            // a.js
            const x = 2, p = 3; export const get = () => [x, p];
            """,
            """1 [2,3] tag {"x":1} undefined"""
        ),
        ["a var in a dead branch is still declared"] = ("if (false) { var x = 1; } log(x);", "undefined"),
        ["getters, conversions and setters are effects"] = (
            """
            import './a.js';
            // a.js
            const o = { get x() { log('get'); }, toString() { log('text'); return ''; } }; o.x; `${o}`; o + 1; const { x } = o; ({ ...o });
            class A { static set s(v) { log('set'); } } class B extends A {} B.s = 1;
            class C { static { log('block'); } }
            """,
            "get\ntext\ntext\nget\nget\nset\nblock"
        ),
        ["a read before initialization throws even when unused"] = (
            "log('start'); const a = b; const b = 1;",
            "start\nthrew ReferenceError"
        ),
        ["a shared prototype keeps its changes"] = (
            """
            function A() {} function B() {} B.prototype = A.prototype; B.prototype.x = 1; log(new A().x);
            """,
            "1"
        ),
        ["a class that reads its own name keeps it, and so do its heirs"] = (
            """
            import { Base } from './a.js'; class Missing extends Base {} const Gone = class extends Missing {}; class Plain {}
            class Model { static table() { return this.name; } } class Order extends Model {} const [given = function own() {}] = [];
            log(new Missing().name, new Gone().name, Order.table(), new Plain().constructor.name, given.name);
            // a.js
            export class Base extends Error { constructor() { super(); this.name = this.constructor.name; } }
            """,
            "Missing Gone Order Plain own"
        ),
        ["an unused class with a parent that is no constructor throws"] = (
            "function* g() {} class A extends g {}",
            "threw TypeError"
        ),
        ["the options of an import run"] = (
            """
            const note = () => log('options'); log((await import('./a.js', note())).n);
            // a.js
            export const n = 1;
            """,
            "options\n1"
        ),
        ["CommonJS"] = (
            """
            import all, { named } from './a.cjs'; import * as space from './a.cjs';
            log(all.named, named, space.default === all, all.data, all.self, (await import('./a.cjs')).named);
            // a.cjs
            exports.named = require('./b.cjs')(); exports.data = require('./d.json').k; exports.self = this === exports;
            try { require('./absent.cjs'); } catch (error) { log(error.code); }
            if (globalThis.never) require('./loud.cjs');
            // b.cjs
            const a = require('./a.cjs'); module.exports = () => typeof a; return;
            // loud.cjs
            log('loud');
            // d.json
            { "k": [1] }
            """,
            "MODULE_NOT_FOUND\nobject object true [1] true object"
        ),
        ["a star of CommonJS"] = (
            """
            import { a, own } from './all.js'; import * as all from './all.js'; log(a, own, Object.keys(all));
            // all.js
            export * from './a.cjs'; export const own = 2;
            // a.cjs
            exports.a = 1;
            """,
            """1 2 ["a","own"]"""
        ),
        ["JSON"] = (
            """
            import data from './d.json' with { type: 'json' }; log(data, Object.keys(data.deep));
            // d.json
            { "default": 1, "__proto__": 2, "a b": "\ud800\n", "deep": { "__proto__": null } }
            """,
            """{"default":1,"__proto__":2,"a b":"\ud800\n","deep":{"__proto__":null}} ["__proto__"]"""
        ),
    };

    private static readonly Lazy<Task<Differential.Traces[]>> Results = new(() =>
        Differential.Run([.. Cases.Values.Select(item => Differential.Files(item.Program))])
    );

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_bundle_behaves_as_its_modules(string name)
    {
        var expected = Cases[name].Trace;
        Assert.Equal(new(expected, expected, expected), (await Results.Value)[Cases.Keys.ToList().IndexOf(name)]);
    }
}
