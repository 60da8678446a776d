using SigPro.Compiler.Tests.TypeScript;

namespace SigPro.Compiler.Tests.Jsx;

public sealed class JsxLoweringTests
{
    [Theory]
    [InlineData("<br />", "['br',{}]")]
    [InlineData(
        "<Card title='a' open $value={1} data-x={2} xlink:href='b' />",
        "['Card',{'title':'a','open':true,'$value':1,'data-x':2,'xlink:href':'b'}]"
    )]
    [InlineData("<ui.Card a={1} {...{ a: 2, b: 3 }} b={4} />", "['Card',{'a':2,'b':4}]")]
    [InlineData("<my-tag>{1}</my-tag>", "['my-tag',{'children':1}]")]
    [InlineData("<p>{...[1, 2]}</p>", "['p',{'children':[1,2]}]")]
    [InlineData("<><>a</><b /></>", "['<>',{'children':[['<>',{'children':'a'}],['b',{}]]}]")]
    [InlineData("<li key={1 + 1} a='b'>c</li>", "['li',{'a':'b','children':'c'},2]")]
    [InlineData("<li {...{ a: 1 }} key='k' />", "['li',{'a':1},'k']")]
    [InlineData("<a b=<c /> d=<></> __proto__='e' />", "['a',{'b':['c',{}],'d':['<>',{}],'__proto__':'e'}]")]
    [InlineData(
        "<p>\n  one\n  two  three\n\n  {1} {2}\n  {/* no */}\n</p>",
        "['p',{'children':['one two  three',1,' ',2]}]"
    )]
    [InlineData("<p> a\r\n\t&#32;b </p>", "['p',{'children':' a  b '}]")]
    [InlineData(
        "<p a='x\r\n y&amp;\\'>&lt;&euro;&#x1F600;&#128512;&amp;lt;&nope;&#99999999999;&</p>",
        "['p',{'a':'x\\n y&\\\\','children':'<€😀😀&lt;&nope;&#99999999999;&'}]"
    )]
    [InlineData("true ? (<a />) : b => <c />", "['a',{}]")]
    [InlineData("(_jsx => <a>{_jsx}</a>)(1)", "['a',{'children':1}]")]
    public void Markup_becomes_calls(string markup, string expected) =>
        Assert.Equal(
            expected,
            Compile.Run("/a.jsx", $"function Card() {{}} const ui = {{ Card }}; export const result = {markup}")
        );

    [Fact]
    public void Every_expression_stays_on_its_line()
    {
        const string Source =
            "const a = (\n  <ul\n    key={one}\n    b='c\n'\n    d={two}>\n    text\n    {three.map(e =>\n      <li>{four}</li>)}\n  </ul>\n);\nfive";

        var output = Compile.ToJavaScript("/a.jsx", Source).Text;

        Assert.All(["two", "three", "four", "five"], name => Assert.Equal(LineOf(Source, name), LineOf(output, name)));
        static int LineOf(string text, string name) =>
            text.AsSpan(0, text.IndexOf(name, StringComparison.Ordinal)).Count('\n');
    }

    [Fact]
    public void Syntax_that_Esprima_lacks_is_copied_as_it_is()
    {
        const string Code = "import defer * as a from 'a' with { type: 'b' }; await using c = /(?i:d)[\\p{L}--e]/v; ";

        Assert.Contains(Code, Compile.ToJavaScript("/a.jsx", Code + "<p />").Text);
    }

    [Theory]
    [InlineData("<a />", "preact", "preact/jsx-runtime")]
    [InlineData("/** @jsxImportSource other */ <a />", "preact", "other/jsx-runtime")]
    [InlineData("#!/bin/x\n<a />; // @jsxImportSource other", "sigpro", "sigpro/jsx-runtime")]
    public void The_runtime_comes_from_the_pragma_or_the_config(string source, string configured, string expected)
    {
        var module = new Acornima.Parser().ParseModule(
            Compile.ToJavaScript("/a.jsx", source, new(JsxImportSource: configured)).Text
        );

        Assert.Equal(expected, Assert.IsType<Acornima.Ast.ImportDeclaration>(module.Body[0]).Source.Value);
    }

    [Fact]
    public void A_file_without_markup_imports_nothing() =>
        Assert.Equal("a < b > (c)", Compile.ToJavaScript("/a.jsx", "a < b > (c)").Text);

    [Theory]
    [InlineData("<div>\n  <input>\n</div>", "(3,1): error SIG3001: Expected </input> but found </div>.")]
    [InlineData("f(\n<div>text)", "(2,1): error SIG3001: <div> is never closed.")]
    [InlineData("x = <a /><b />", "(1,10): error SIG3001: Elements side by side need one parent.")]
    [InlineData("<a>1 > 0</a>", "(1,6): error SIG3001: \">\" cannot stand in JSX text.")]
    [InlineData("<a b={} />", "(1,7): error SIG3001: Expected an expression but found \"}\".")]
    [InlineData("<a b=1 />", "(1,6): error SIG3001: Expected a quoted string or {an expression} but found \"1\".")]
    [InlineData("let a: number = <b />", "(1,6): error SIG3101")]
    [InlineData("f(<a b={1}\n  \\u0063='c' />)", "(2,3): error SIG3102: Esprima")]
    public void An_error_names_the_place_and_the_cause(string source, string expected) =>
        Assert.StartsWith("/a.jsx" + expected, Compile.Error("/a.jsx", source).ToString());
}
