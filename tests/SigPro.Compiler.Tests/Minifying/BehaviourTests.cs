using SigPro.Compiler.Tests.Minifying.Support;

namespace SigPro.Compiler.Tests.Minifying;

public class BehaviourTests
{
    private static readonly string[] Strict =
    [
        // The temporal dead zone.
        "attempt(() => { x; let x; }); attempt(() => { typeof y; const y = 1; }); attempt(() => { z = 1; let z; }); attempt(() => { let x = x; })",
        "function f() { return x + 1; } attempt(f); const x = 1; log(f())",
        "attempt(() => { switch (1) { case 0: let a = 1; case 1: log(a); } })",
        "attempt(() => { for (const x of [x]); }); attempt(() => ((a = b, b) => a)(undefined, 1)); attempt(() => { class A extends A {} })",
        "function g() { return () => x; const x = 1; } attempt(g())",
        "function early() { return A; } attempt(() => { function outer() { return B; } class B { static own = B; static x = outer(); } }); "
            + "class A {} log(early())",
        "attempt(() => new class extends Base { constructor() { this; super(); } })",
        "function f(c) { if (c) { var a = 1; log(g()); } log(g()); function g() { return a; } } f(true); f(false)",
        "const seen = []; for (const i of [1, 2]) { var v = i; const copy = v; seen.push(() => copy); } log(seen.map(f => f()))",
        "{ let e = box; class Unused { static a = e; } log(1); }",
        // Constants stay constant.
        "attempt(() => { const a = 1; a = 2; }); attempt(() => (function f() { f = 1; })()); attempt(() => { for (const i = 0; i < 1; i++); })",
        "class A { static reset() { A = null; } } attempt(A.reset)",
        "function outer() { return A; } class A { static m() { return outer(); } } const first = A; A = 1; log(first.m())",
        // Names that the program reads.
        "function f() {} const g = () => {}; let h; h ??= class {}; class K {} const [d = function () {}] = []; "
            + "log(f.name, g.name, h.name, K.name, d.name)",
        "const cover = (0, function () {}); let p; (p) = function () {}; log(cover.name, p.name, (function own() {}).name)",
        "const a = function inner() {}; function held() {} const o = { k: held }; log(a.name, o.k.name, Reflect.get(class Z {}, 'name'))",
        "class C { #m() {} get ref() { return this.#m; } } log(new C().ref.name)",
        "function f(a, b, c = 1) {} log(f.length, (function (unused) {}).length)",
        // Order, coercion and receivers.
        "const a = tap(1); const b = tap(2); log(b, a); const c = box.a; box.a = 5; log(c); const d = shared; tap(0); log(d)",
        "loud + 1; `${loud}`; -loud; loud == 1; ({ [loud]: 1 }); ({ ...box }); box.a; attempt(() => { missing; }); attempt(() => { 1n + 1; })",
        "const m = box.m; m(1); (true && box.m)(2); (0, box.m)`t`; (box?.m)(3); attempt(() => typeof (0, missing)); log(delete (0, box.a))",
        "const saved = JSON.parse; JSON.parse = 1; log(JSON.parse); JSON.parse = saved; log(typeof JSON.parse)",
        "log(-0, 0 * -1, 1 / -0, -1 % 1, 1 << 31, -1 >>> 0, 2 ** 53 + 2, 0.1 + 0.2, '' + 1e21, '' + 1e-7, `${-0}`, "
            + "'a' + 1.5, NaN === NaN, 4294967296.5 | 0)",
        "const __proto__ = null; log(Object.keys({ __proto__ }), Object.keys({ ['__proto__']: 1 }), Object.keys({ '__proto__': null }))",
        "class A { ['constructor']() {} } log(Object.getOwnPropertyNames(A.prototype), new A().constructor === A); "
            + "attempt(() => class { static ['prototype']() {} })",
        "async function* a() { return undefined; } async function* b() { return; } a().next().then(() => log('a')); b().next().then(() => log('b'))",
        "const site = () => (s => s)`x`; log(site() === site()); "
            + "const make = () => { const r = /a/g; return () => r; }; const get = make(); log(get() === get())",
        "let a = 1, b = 2; log(a++ + ++b, a++ + +b, a-- - --b, a - -b, a < !--b); log([1], ([a] = [5]))",
        // Direct eval.
        "const secret = 1; function f(argument) { let local = 2; eval('local += argument + secret'); return local; } log(f(3))",
        "class A { #hidden = 1; read() { return eval('this.#hidden'); } } log(new A().read()); "
            + "const e = eval; { const local = 1; log(e('typeof local')); }",
    ];

    private static readonly string[] Sloppy =
    [
        "log(typeof f); { function f() { return 1; } } log(f()); "
            + "if (true) function g() {} log(typeof g); { let h; { function h() {} } } log(typeof h)",
        "function f(a) { arguments[0] = 2; log(a); a = 3; log(arguments[0]); } f(1)",
        "var x = 1; with ({ x: 2, m() { log(this.x); }, undefined: 3 }) { log(x, undefined); m(); var x = 4; } log(x)",
        "try { throw 1; } catch (e) { var e = 2; log(e); } log(e)",
        "function f(a, get = () => a) { var a; log(a); a = 2; log(get()); } f(1)",
        "function f() { eval('var added = 1'); return added; } log(f()); var kept = 1; log(delete kept, kept)",
        "log((function () { return this; })(), (function () { 'use strict'; return this; })(), (function () { ('use strict'); return this; })())",
        "var let = 1, static = 2, yield = 3; for (var i = 0 in {}); log(let, static, yield, i, 010, '\\101')",
    ];

    [Fact]
    public async Task Programs_that_watch_the_fine_points_of_the_language_see_no_change()
    {
        var programs = Strict.Select(code => (code, code, false)).Concat(Sloppy.Select(code => (code, code, true)));
        Assert.Equal(Strict.Length + Sloppy.Length, await Traces.AssertAlike(programs));
    }

    [Fact]
    public async Task Random_programs_leave_the_same_trace_printed_and_minified()
    {
        const int Count = 1000;
        var programs = Enumerable
            .Range(0, Count)
            .Select(seed => (Seed: seed, Program: RandomProgram.Generate(seed)))
            .Select(one => ($"seed {one.Seed}", one.Program.Code, one.Program.IsScript));
        Assert.InRange(await Traces.AssertAlike(programs), Count * 9 / 10, Count);
    }

    [Fact]
    public async Task Long_chains_build_and_stay_shallow_enough_for_an_engine()
    {
        static string Repeat(int count, Func<int, string> part) =>
            string.Concat(Enumerable.Range(1, count).Select(part));
        (string, string, bool)[] programs =
        [
            ("sum", $"log(shared{Repeat(20_000, _ => " + shared")})", false),
            (
                "constant sum",
                $"log(0{Repeat(20_000, i => $" + {i}")}, (''{Repeat(20_000, i => $" + 'part {i}'")}).length)",
                false
            ),
            ("conjunction", $"if (shared{Repeat(20_000, _ => " && shared")}) log(1)", false),
            ("statements", $"{Repeat(20_000, _ => "shared++;")} log(shared)", false),
            (
                "values",
                $"const v0 = shared; {Repeat(10_000, i => $"const v{i} = Math.abs(v{i - 1});")} log(v10000)",
                false
            ),
            ("arrays", $"const v0 = []; {Repeat(10_000, i => $"const v{i} = [v{i - 1}];")} log(v10000)", false),
            (
                "calls",
                $"function f0(x) {{ return x; }} {Repeat(3_000, i => $"function f{i}(x) {{ shared++; return f{i - 1}(x) + x; }}")} log(f3000(1))",
                false
            ),
            ("returns", $"later(x => {{ {Repeat(10_000, i => $"if (x === {i}) return {i};")} return 0; }})", false),
            (
                "guards",
                $"later(x => {{ {Repeat(10_000, i => $"if (x === {i}) return; shared++;")} }}); log(shared)",
                false
            ),
        ];
        Assert.Equal(programs.Length, await Traces.AssertAlike(programs));
    }
}
