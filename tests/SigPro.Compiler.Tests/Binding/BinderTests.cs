using Acornima;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.Tests.Binding;

public class BinderTests
{
    /// <summary>
    /// Each mention of x in source order: the scope of its symbol, or "free", or "-" where it is no variable.
    /// </summary>
    [Theory]
    [InlineData("x; { x; let x; } function f(x) { x; }", "free 1 1 2 2")]
    [InlineData("x; { var x; }", "0 0")]
    [InlineData("a.x; ({ x: 1 }); x: for (;;) break x;", "- - - -")]
    [InlineData("function f(a = x) { var x; x; }", "free 2 2")]
    [InlineData("(function x() { x; }); (class x { m() { x; } }); x;", "1 1 3 3 free")]
    [InlineData("switch (x) { case x: let x; }", "free 1 1")]
    [InlineData("try {} catch (x) { x; } for (const x of x) x;", "2 2 4 4 4")]
    [InlineData("{ function x() {} } x;", "1 0")]
    [InlineData("'use strict'; { function x() {} } x;", "1 free")]
    [InlineData("{ let x; { function x() {} } } x;", "1 2 free")]
    public void Names_find_their_declarations(string source, string expected)
    {
        var script = new Parser().ParseScript(source);
        var bindings = Binder.Bind(script);
        var found = Identifiers(script)
            .Where(name => name.Name == "x")
            .Select(name =>
                bindings.IsFree(name) ? "free"
                : bindings.SymbolOf(name) is >= 0 and var symbol ? $"{bindings.Symbols[symbol].Scope}"
                : "-"
            );
        Assert.Equal(expected, string.Join(' ', found));
    }

    [Fact]
    public void A_module_lists_its_top_level_first_with_kinds_and_assignments()
    {
        var module = new Parser().ParseModule(
            """
            import a, { b as c } from 'm';
            function d(inner) { [e, { f }] = inner; g++; }
            let e, f, g;
            class H {}
            export { c as outer };
            export const i = window;
            """
        );
        var bindings = Binder.Bind(module);

        Assert.Equal(
            "a Import, c Import, d Function, e Let assigned, f Let assigned, g Let assigned, H Class, i Const",
            string.Join(
                ", ",
                bindings
                    .Symbols.Take(bindings.TopLevelCount)
                    .Select(one => $"{one.Name} {one.Kind}{(one.IsAssigned ? " assigned" : "")}")
            )
        );
        Assert.Equal(["window"], bindings.FreeNames);
        Assert.Equal(1, bindings.Symbols[bindings.FindTopLevel("c")].References);
        Assert.Equal(["e", "f", "g"], Identifiers(module).Where(bindings.IsWrite).Select(name => name.Name).Distinct());
    }

    [Theory]
    [InlineData("var a; function f(b) { eval(''); } function g(c) {}", "a f g b")]
    [InlineData("var a; function f(b) { eval?.(''); (0, eval)(''); }", "")]
    [InlineData("var a, b; with (b) { let c; a; c; }", "a")]
    public void What_eval_or_with_looks_up_keeps_its_name(string source, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                Binder
                    .Bind(new Parser().ParseScript(source))
                    .Symbols.Where(symbol => symbol.KeepsName)
                    .Select(symbol => symbol.Name)
            )
        );

    private static IEnumerable<Identifier> Identifiers(Node node) =>
        node is Identifier name ? [name] : node.ChildNodes.SelectMany(Identifiers);
}
