using System.Text.RegularExpressions;
using SigPro.Compiler.JavaScript.Printing;
using SigPro.Compiler.JavaScript.Syntax;
using SigPro.Compiler.Tests.Minifying.Support;

namespace SigPro.Compiler.Tests.Printing;

public class PrinterTests
{
    [Theory]
    [InlineData("(a, b) ? (c = d) + 1 : (e ?? f) || (-g) ** h ** i;")]
    [InlineData("a - (b - c) * (d + e);")]
    [InlineData("new (a())(new (b.c().d)(), new (e?.f)(), new (import(g))(), new h().i);")]
    [InlineData("(a?.b).c?.[d]?.(e);")]
    [InlineData("(function () {})(); (class {}).a; ({}).a; ({ a } = b); (() => ({}))(); (async function* () {})();")]
    [InlineData("for (var i = (a in b), j = () => (c in d);;) {}")]
    [InlineData("for ((async) of a) {} for await (const [b, , c = 1, ...d] of (e, f)) {} for (g.h in i) {}")]
    [InlineData("function* f({ a, b: c, d = 1, [e]: g, ...h }) { yield* (yield, a); yield; }")]
    [InlineData(
        "class A extends (b, c) { static #p = 1; get; static {} static async *[d]() { await using e = f; } set g(h) { #p in new.target; } }"
    )]
    [InlineData("using a = b; (1).c, 10n, /[/]/du, [,], tag`\\u${d}`, import.meta.url, import(\"e\", { with: {} });")]
    [InlineData("a: do { break a; } while (b); try {} catch {} finally {} (\"use strict\");")]
    [InlineData(
        "import a from \"a\"; import * as b from \"b\"; import { \"c d\" as e } from \"c\"; import \"d\"; export { a as \"f g\", b, e as default };"
    )]
    public void Readable_code_keeps_every_token_that_matters(string source) =>
        Assert.Equal(source, Regex.Replace(BackEnd.Print(source), @"\s+", " "));

    [Fact]
    public void Readable_code_is_indented() =>
        Assert.Equal(
            """
            function f(a) {
              if (a) {
                return { a, b: 1 };
              } else if (b) {
                while (c) {}
              }
              switch (a) {
                case 1:
                  break;
              }
            }
            """,
            BackEnd.Print("function f(a){if(a)return{a:a,b:1};else if(b)while(c);switch(a){case 1:break}}")
        );

    [Theory]
    [InlineData(
        "f(a + +b, a - -b, a++ + ++b, a + ++b, a < !--b, a / /b/, /a/ in b)",
        "f(a+ +b,a- -b,a+++ ++b,a+ ++b,a<! --b,a/ /b/,/a/ in b);"
    )]
    [InlineData("if (a) { for (;;) if (b) throw 1; } else for (;;);", "if(a){for(;;)if(b)throw 1}else for(;;);")]
    [InlineData(
        "f(1000, 0.5, 0.00001, 1e21, 0xff, 123456.789, 1_500_000, 5e-324)",
        "f(1e3,.5,1e-5,1e21,255,123456.789,15e5,5e-324);"
    )]
    [InlineData(
        """f('a"b', 'a"b\'', 'a\nb', '\0' + 1, '\ud800é😀\u2028', '</script><!--')""",
        "f('a\"b',`a\"b'`,`a\nb`,\"\\x001\",\"\\ud800é😀\\u2028\",\"<\\/script>\\x3c!--\");"
    )]
    public void Compact_code_has_only_the_characters_that_it_needs(string source, string expected) =>
        Assert.Equal(expected, BackEnd.Minify(source));

    [Fact]
    public void Only_compact_code_of_a_module_that_marks_its_internal_properties_shortens_them()
    {
        const string Uses = "({ next_: 1, __proto__: null }, a.next_, a[\"next_\"]);";
        Assert.Equal(
            "marksInternalProperties({n:1,__proto__:null},a.n,a.next_);",
            BackEnd.Minify("marksInternalProperties" + Uses)
        );
        Assert.Equal("f({next_:1,__proto__:null},a.next_,a.next_);", BackEnd.Minify("f" + Uses));
        Assert.Equal("marksInternalProperties(a.next_);", BackEnd.Print("marksInternalProperties(a.next_)"));
    }

    [Fact]
    public void Requests_and_opaque_strings_are_printed_as_they_are()
    {
        List<Stmt> statements =
        [
            new ImportStmt(new("./a.json", [("type", "json")]), []),
            new ExportAllStmt(new("b"), "c d"),
            new ExprStmt(
                new ImportCallExpr(
                    new BinaryExpr(Acornima.Operator.Addition, Make.Text("./"), new OpaqueStringExpr("HASH"))
                )
            ),
        ];
        Assert.Equal(
            "import\"./a.json\"with{type:\"json\"};export*as\"c d\"from\"b\";import(\"./\"+\"HASH\");\n",
            BackEnd.Emit(statements, [], new(Minify: true)).Code
        );
    }

    [Theory]
    [InlineData(1e21, "1e+21")]
    [InlineData(123456789012345680000.0, "123456789012345680000")]
    [InlineData(0.000001, "0.000001")]
    [InlineData(-1.5e-7, "-1.5e-7")]
    public void Numbers_turn_into_text_as_in_JavaScript(double value, string expected) =>
        Assert.Equal(expected, Numbers.ToJsString(value));

    [Fact]
    public void Each_source_is_charged_with_its_bytes() =>
        Assert.Equal([8, 6], BackEnd.Emit(new(Minify: true), "a('é');", "bcd();").BytesBySource);
}
