using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Development.Hot;
using SigPro.Compiler.JavaScript.Parsing;

namespace SigPro.DevServer.Tests.Hot;

public sealed class TransformTests
{
    private const string Library = """
        export let live = 0;
        export const bump = () => ++live, { picked = 'picked', ...rest } = { other: 1 };
        export function self() { return this; }
        export function Old(n) { this.n = n; }
        Old.prototype = { twice() { return this.n * 2; } };
        export class Base { static make() { return new this(); } name() { return 'base'; } }
        export function* count() { yield* [1, 2]; }
        export const tag = (parts, value) => parts.join(value), maker = () => Base, nothing = undefined;
        const odd = 'odd';
        export { odd as 'not a name', odd as __proto__ };
        export default async function* () { yield 'anonymous'; }
        """;

    private const string Program = """
        #!/usr/bin/env node
        import generate, { live, bump, picked, rest, self, Old, Base, count, tag, maker, nothing, 'not a name' as odd, __proto__ as proto } from './library.js'
        import * as library from './library.js'
        const out = []
        const id = (...args) => args
        function returns() { return(id)(1, (2), /* , */) }
        function depth(n) { return n && 1 + depth(n - 1) }
        function Counted() { return arguments.length }
        const arrow = async x => (await x, { x })
        const arrows = async (a, b = id(1),) /* => */ => await(a) + await b
        async function loop() { for await (const item of generate()) return item }
        async function fails() { try { await Promise.reject(id('no')) } catch (error) { return id(error) } }
        class Sub extends Base { #own = id(3); static list = id(4); name() { return [super.name(), this.#get()] } #get() { return this.#own } }
        const anonymous = class {}, sequence = (id(1), 5)
        function swapped() { return 1 }
        swapped = () => 2
        var late = hoisted()
        function hoisted() { return typeof late }
        { var inBlock = 6 }
        bump()
        out.push(live, { live }, picked, rest, self() === undefined, odd, proto, new Old(2).twice(), new Old(1) instanceof Old, Base.make().name(), [...count()])
        out.push(tag`a${live}b`, new (maker())().name(), new Base, nothing?.(), nothing?.a.b(id()), id?.(7).length, library?.bump(), (live => live)(8), typeof live)
        out.push(returns(), depth(2500), Counted(), Counted(...[1, 2], undefined), await arrow(1), await arrows(1), await loop(), await fails(), new Sub().name(), Sub.list)
        out.push(anonymous.name, id.name, arrows.length, Old.name, sequence, swapped(), late, inBlock, this === undefined, Object.keys(library), `${depth}`.includes('function depth'))
        out.push((await import('./library.js')).live, { append: id }.append(9), { $: id }.$(10), new Error().stack.match(/main.js:(\d+)/)[1])
        let total = 0, text, [first, second = first] = [1]
        const box = { list: [], n: 0 }, steps = []
        total += 2; total++; text ??= 'set'; [first, second] = [second, 5]; total = total * await 2
        box.list.push(1); box.n++; box.n ||= 9; box.late = await 3; delete box.n; box?.list.push(2); box.none?.list.push(3)
        for (const name of ['a']) { const inner = name => id(name); out.push(inner(name + 1)) }
        const order = async name => { steps.push(name); await 0; steps.push(name); try { await Promise.reject() } catch { steps.push(name) } finally { steps.push(name) } }
        await Promise.all([order('x'), Promise.resolve().then(() => steps.push('y')).catch(id).finally(() => steps.push('z')), order('w')])
        outer: for await (const item of [1, 2]) { steps.push(item); continue outer }
        out.push(total, text, first, second, box, steps, new new (class { constructor() { return Base } })()().name(), self()?.x, eval('live'))
        out.push([generate, count, self, bump, loop, arrow].map(fn => [fn.constructor.name, 'prototype' in fn]))
        let __hot = 1, __value = 2, __default = 3, __library_0 = 4, __run = 5, __define = 6
        out.push(await (async (__task = 7) => [await __task, ++__hot, ++__value, __default, id(__library_0), __run, __define])())
        window.result = JSON.stringify(out) // no line break after this
        """;

    [Fact]
    public async Task A_module_does_what_the_browser_does_with_its_own_text()
    {
        await using var app = await HotApp.Start(
            ("src/library.js", Library),
            ("src/main.js", Program),
            ("public/plain/library.js", Library),
            ("public/plain/main.js", Program)
        );
        await app.Becomes("typeof result", "string");
        var transformed = await app.Page.EvaluateAsync<string>("result");

        await app.Gives("(window.result = null, import('/plain/main.js').then(() => result))", transformed);
    }

    [Theory]
    [InlineData("three/src")]
    [InlineData("lodash-es")]
    [InlineData("@tanstack/query-core/build/modern")]
    public void Real_code_still_parses_and_keeps_its_lines(string package)
    {
        var files = Directory.GetFiles(
            Repository.PathOf($"node_modules/{package}"),
            "*.js",
            SearchOption.AllDirectories
        );
        var bag = new DiagnosticBag();

        Workers.Map(files, file =>
        {
            var source = new SourceText(file, File.ReadAllText(file));
            var parsed = ParsedScript.Parse(source, asModule: true, bag)!;
            var script = HotTransform
                .Apply("/src/a.js", source, parsed.Text.Program, parsed.Bindings, new(source), specifier =>
                    new(specifier)
                )
                .Text;
            Assert.Equal(
                source.PositionOf(source.Text.Length).Line + 2,
                script.PositionOf(script.Text.LastIndexOf("\n}", StringComparison.Ordinal) + 1).Line
            );
            return ScriptParser.Parse(new(file, script.Text), true, bag);
        });

        Assert.NotEmpty(files);
        Assert.Empty(bag.ToList());
    }

    [Theory]
    [InlineData("/src/a.js", "/src/b.js", "./b.js")]
    [InlineData("/src/pages/a.js?x=1/2", "/src/pages.js", "../pages.js")]
    [InlineData("/a.js", "/@sigpro/x.js?v=1", "./@sigpro/x.js?v=1")]
    [InlineData("/src/a.js", "https://localhost/x.js", "https://localhost/x.js")]
    public void Imports_are_relative_so_that_they_work_under_any_prefix(string from, string to, string expected) =>
        Assert.Equal(expected, HotUrls.Relative(from, to));

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    [InlineData("""{ "type": 1 }""")]
    [InlineData("""{ "type": "have", "modules": [] }""")]
    [InlineData("""{ "type": "thrown", "frames": [{ "url": "/a.js", "line": 1e99, "column": 1 }] }""")]
    [InlineData(
        """{ "type": "thrown", "id": 1, "message": "", "frames": [{ "url": "/a.js", "line": 2147483647, "column": 2147483647 }] }"""
    )]
    [InlineData("""{ "type": "missing", "url": "/a.js" }""")]
    public void A_malformed_request_gets_no_answer(string message) =>
        Assert.Null(
            HotRequests.Answer(
                message,
                _ => "hash",
                url => new(url, new("/a.js", "a\nb"), "hash"),
                "/",
                error => Assert.Fail(error.Message),
                Assert.Fail
            )
        );
}
