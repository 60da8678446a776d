namespace SigPro.Compiler.Tests.TypeScript;

public sealed class SyntaxTests
{
    [Fact]
    public Task Each_sample_erases_to_the_program_that_esbuild_makes() =>
        Compile.AssertSameAsEsbuild([.. Named(SyntaxSamples.Types, ".ts"), .. Named(SyntaxSamples.Tsx, ".tsx")]);

    [Fact]
    public Task Carriage_returns_change_nothing() =>
        Compile.AssertSameAsEsbuild([
            .. Named(SyntaxSamples.Types, ".ts")
                .Concat(Named(SyntaxSamples.Tsx, ".tsx"))
                .Select(file => (file.Name, file.Text.Replace("\n", "\r\n"))),
        ]);

    [Fact]
    public Task Verbatim_module_syntax_keeps_what_is_not_marked_as_a_type() =>
        Compile.AssertSameAsEsbuild([.. Named(SyntaxSamples.Verbatim, ".ts")], new(VerbatimModuleSyntax: true));

    [Fact]
    public void Types_become_spaces_so_that_nothing_moves() =>
        Assert.Equal(
            "export function first   (items     , at         )    {\n  return items[at        ] ;\n}",
            Compile
                .ToJavaScript(
                    "/a.ts",
                    "export function first<T>(items: T[], at?: number): T {\n  return items[at as 0|12]!;\n}"
                )
                .Text
        );

    [Theory]
    [InlineData("enum A { B, C = f() } class D { constructor(public e) {} } marker")]
    [InlineData("namespace A {\n  export const b = 1, c = b + marker;\n}")]
    [InlineData("const a = <b key={1}\n  c={marker as T}>text</b>;")]
    [InlineData("const a = <b key={f(\n marker)} c='d'>text</b>;")]
    public void Places_after_generated_code_lead_back_to_the_source(string source)
    {
        var output = Compile.ToJavaScript("/a.tsx", source);

        Assert.Equal(
            source.IndexOf("marker", StringComparison.Ordinal),
            output.OriginalOffset(output.Text.IndexOf("marker", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_module_of_types_alone_stays_a_module() =>
        Assert.EndsWith(
            "export {};",
            Compile.ToJavaScript("/a.ts", "import { A } from './a';\nexport type B = A; // end").Text
        );

    [Theory]
    [InlineData("let a: = 1", "(1,8): error SIG3001: Expected a type but found \"=\".")]
    [InlineData("interface A {\n  a: A b: B\n}", "(2,8): error SIG3001: Expected \"}\" but found \"b\".")]
    [InlineData("const f = (a: A, b: ) => a", "(1,21): error SIG3001: Expected a type but found \")\".")]
    [InlineData("const f = (a: A) => {\n  a +;\n}", "(2,6): error SIG3001: Expected an expression but found \";\".")]
    [InlineData("function f() {\n", "(2,1): error SIG3001: Expected \"}\" but found the end of the file.")]
    [InlineData("f(); }", "(1,6): error SIG3001: Expected a statement but found \"}\".")]
    [InlineData("let a = 'b\n", "(1,9): error SIG3001: This string is never closed.")]
    [InlineData("a /* b", "(1,3): error SIG3001: This comment is never closed.")]
    [InlineData("import { a b } from 'a'", "(1,12): error SIG3001: Expected \",\" but found \"b\".")]
    [InlineData("@sealed\nclass A {}", "(1,1): error SIG3002")]
    [InlineData("export @sealed class A {}", "(1,8): error SIG3002")]
    [InlineData("export default @sealed class {}", "(1,16): error SIG3002")]
    [InlineData("class A {\n  @observable a = 1\n}", "(2,3): error SIG3002")]
    [InlineData("class A { constructor(@inject(B) private b) {} }", "(1,23): error SIG3002")]
    [InlineData(
        "class A extends B { constructor(public a) { if (a) super(); else super(1); } }",
        "(1,40): error SIG3003"
    )]
    [InlineData("export const b = a;\nimport a = require('a');", "(2,1): error SIG3005")]
    [InlineData("export import a = require('a');", "(1,1): error SIG3005")]
    [InlineData("class A { accessor [f()] = 1 }", "(1,20): error SIG3003")]
    public void An_error_names_the_place_and_the_cause(string source, string expected) =>
        Assert.StartsWith("/a.ts" + expected, Compile.Error("/a.ts", source).ToString());

    [Theory]
    [InlineData("/a.ts", "export default () => <p>text</p>;", "rename it to .tsx")]
    [InlineData("/a.tsx", "const same = <T>(value: T) => value;", "<T,>")]
    [InlineData("/a.tsx", "const a = <string>b;", "cast with \"as\"")]
    public void Syntax_of_the_other_kind_of_file_gets_a_hint(string name, string source, string hint) =>
        Assert.Contains(hint, Compile.Error(name, source).Hint);

    private static IEnumerable<(string Name, string Text)> Named(string[] samples, string extension) =>
        samples.Select((text, index) => ($"/sample{index + 1}{extension}", text));
}
