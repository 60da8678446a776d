using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Tests.Css;

public class RobustnessTests
{
    private static readonly string[] Pieces =
    [
        " ",
        " ",
        "\n",
        "\r\n",
        "/**/",
        "a",
        "b",
        "e",
        "--",
        "--x",
        "-",
        "+",
        ".",
        "1",
        "0.50",
        "0px",
        "1e",
        "%",
        "#",
        "#fff",
        "@",
        "@odd",
        "@media",
        "@layer",
        "!",
        "important",
        ":",
        ":",
        ";",
        ";",
        ",",
        "/",
        "*",
        "<",
        ">",
        "=",
        "~",
        "&",
        "|",
        "\\",
        "\\31",
        "\\\n",
        "'s'",
        "\"",
        "é",
        "\0",
        "url(",
        "url(#a)",
        "calc(",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "<!--",
        "-->",
        "@import 'b.css'",
        ":global",
        ":local(",
        "composes:",
        "@keyframes",
        "color:",
        "margin:",
        "rgb(",
        "@charset",
        "@namespace",
    ];

    [Theory]
    [InlineData("a { b: 'c\n }", "(1,8)", "string is not closed")]
    [InlineData("a { b: c } /* d", "(1,12)", "comment is never closed")]
    [InlineData("a { b: url(c }", "(1,8)", "url( is never closed")]
    [InlineData("a { b: calc(1 }\nb { }", "(1,12)", "\")\" that closes")]
    [InlineData("a { }\n}", "(2,1)", "closes nothing")]
    public void What_would_swallow_later_rules_is_refused(string css, string place, string cause)
    {
        var faults = new StyleProject(("a.css", css)).RenderFaults();
        Assert.StartsWith($"a.css{place}: error SIG4001", faults);
        Assert.Contains(cause, faults);
    }

    [Theory]
    [InlineData("a{", "x:1", "}")]
    [InlineData("@media a{", "b{x:1}", "}")]
    [InlineData(":is(", "", ")")]
    public void Nesting_works_up_to_the_limit_and_is_refused_past_it(string open, string middle, string close)
    {
        string Nested(int depth) =>
            string.Concat(Enumerable.Repeat(open, depth))
            + middle
            + string.Concat(Enumerable.Repeat(close, depth))
            + "c{x:2}";
        Assert.Equal(
            Nested(Limits.Nesting - 1),
            new StyleProject(("a.css", Nested(Limits.Nesting - 1))).RenderCleanly()
        );
        Assert.Contains("error SIG4004", new StyleProject(("a.css", Nested(200_000))).RenderFaults());
    }

    [Fact]
    public void A_chain_of_10000_files_that_each_import_the_next_twice_builds()
    {
        var files = Enumerable
            .Range(0, 10_000)
            .Select(i => ($"{i}.css", $"@import '{i + 1}.css';@import '{i + 1}.css';.a{i}{{x:{i}}}"))
            .Append(("10000.css", ""));
        var expected = string.Concat(Enumerable.Range(0, 10_000).Reverse().Select(i => $".a{i}{{x:{i}}}"));
        Assert.Equal(expected, new StyleProject([.. files]).RenderCleanly());
    }

    [Fact]
    public void Imports_that_multiply_under_their_conditions_are_refused()
    {
        var files = Enumerable
            .Range(0, 40)
            .Select(i => ($"{i}.css", $"@import '{i + 1}.css' print;@import '{i + 1}.css' screen;"))
            .Append(("40.css", ""));
        var project = new StyleProject([.. files]);
        project.Load();
        Assert.Contains("error SIG4004", project.Faults);
    }

    [Fact]
    public void Random_text_is_refused_or_gives_a_sheet_that_ends_cleanly()
    {
        var random = new Random(1);
        var accepted = 0;
        for (var run = 0; run < 4_000; run++)
        {
            var css = Soup(random, 3);
            var project = new StyleProject(
                (run % 2 == 0 ? "a.css" : "a.module.css", css),
                ("b.css", "b{x:1}"),
                ("end.css", "end{of:text}")
            );
            if (project.Load() is null || project.Bag.HasErrors)
                continue;
            accepted++;
            var minified = project.Render(true, null, "end.css");
            Assert.False(project.Bag.HasErrors, css);
            Assert.True(Parse(minified).Nodes[^1] is CssStyleRule { Selector: [{ Text: "end" }] }, css);
        }
        Assert.InRange(accepted, 1_000, 3_900);
    }

    [Fact]
    public void Minifying_never_joins_or_splits_tokens()
    {
        var random = new Random(2);
        var compared = 0;
        for (var run = 0; run < 10_000; run++)
        {
            var soup = Soup(random, 2)
                .Replace("\0", "")
                .Replace("*", "* ")
                .Replace("/* * /", "/**/")
                .Replace("important", "i");
            var css = (run % 4) switch
            {
                0 => $"a{{x:({soup})}}",
                1 => $"a{{--x:({soup})}}",
                2 => $"@media ({soup}){{a{{x:1}}}}",
                _ => $":is({soup}){{x:1}}",
            };
            // A stray bracket can break out of its place and leave other rules.
            if (CssParser.Parse(new("/a.css", $"({soup})"), new()) is not { Nodes: [CssUnknown { Values: [_] }] })
                continue;
            compared++;
            Assert.True(
                Shape(css).SequenceEqual(Shape(StyleProject.Minify(css))),
                $"{css}\n{StyleProject.Minify(css)}"
            );
        }
        Assert.True(compared > 3_000);
    }

    // The kinds of the tokens, and the text of those that no rewrite touches.
    private static IEnumerable<string> Shape(string css)
    {
        var tokenizer = new CssTokenizer(css);
        for (var token = tokenizer.Next(); token.Kind != CssKind.End; token = tokenizer.Next())
        {
            if (token.IsBlank || token.Kind == CssKind.Semicolon)
                continue;
            yield return token.Kind is CssKind.Ident or CssKind.Delim or CssKind.Hash or CssKind.AtKeyword
                ? token.Value
                : token.Kind.ToString();
        }
    }

    private static CssTree Parse(string css) =>
        CssParser.Parse(new("/a.css", css), new DiagnosticBag()) ?? throw new InvalidOperationException(css);

    private static string Soup(Random random, int depth) =>
        string.Concat(
            Enumerable
                .Range(0, random.Next(8))
                .Select(_ =>
                    (depth > 0 ? random.Next(12) : -1) switch
                    {
                        0 or 1 => $"{{{Soup(random, depth - 1)}}}",
                        2 => $"({Soup(random, depth - 1)})",
                        _ => Pieces[random.Next(Pieces.Length)],
                    }
                )
        );
}
