using System.Text.RegularExpressions;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.JavaScript.TypeScript;

namespace SigPro.Compiler.Tests.TypeScript;

public sealed partial class RobustnessTests
{
    private static readonly string[][] Samples =
    [
        .. SyntaxSamples
            .Types.Concat(SyntaxSamples.Tsx)
            .Select(sample => Piece().Matches(sample).Select(piece => piece.Value).ToArray()),
    ];

    [Theory]
    [InlineData("/a.ts")]
    [InlineData("/a.tsx")]
    [InlineData("/a.jsx")]
    public void A_damaged_program_gives_one_error_or_keeps_its_lines(string name)
    {
        var random = new Random(name.Length + name[3]);
        var accepted = Workers.Run(() =>
            Enumerable
                .Range(0, 10_000)
                .Count(round =>
                {
                    var source = Damaged(random);
                    var bag = new DiagnosticBag();
                    string? output = null;
                    var crash = Record.Exception(() =>
                        output = Compile
                            .TryToJavaScript(name, source, bag, new(UseDefineForClassFields: round % 2 == 0))
                            ?.Text
                    );

                    Assert.True(crash is null, $"{source}\n{crash}");
                    Assert.True(bag.HasErrors == output is null, source);
                    Assert.True(output is null || Compile.KeepsLines(source, output), $"{source}\nbecame\n{output}");
                    return output is not null;
                })
        );

        Assert.InRange(accepted, 50, 9_000);
    }

    // Each of these is read by trial at every level, which takes exponential time when failed trials are forgotten.
    [Theory]
    [InlineData("(a = ", "1", ")")]
    [InlineData("async (a = ", "1", ")")]
    [InlineData("({ a = ", "1", " } = b)")]
    [InlineData("a ? (b) : c => ", "1", "")]
    [InlineData("<T>(a = ", "1", ")")]
    [InlineData("a < (", "1", ")")]
    [InlineData("(a = class extends b { constructor(public c) { super(", "1", ") } })")]
    public void Nested_ambiguity_is_settled(string open, string middle, string close) =>
        Assert.Contains(middle, Compile.ToJavaScript("/a.ts", Nest(open, middle, close, 200)).Text);

    [Theory]
    [InlineData("x = ", "a + ", "a", "")]
    [InlineData("x = ", "a < ", "a", "")]
    [InlineData("x = ", "a ? b : ", "c", "")]
    [InlineData("x = ", "!", "a", ".b()")]
    [InlineData("", "if (a) b; else ", "c", "")]
    [InlineData("let a: ", "A extends B ? C : ", "D", " | E")]
    public void Long_chains_are_read(string start, string open, string middle, string close)
    {
        var source = start + Nest(open, middle, close, 20_000);

        Assert.Equal(source.Length, Compile.ToJavaScript("/a.ts", source).Text.Length);
    }

    [Fact]
    public void Nesting_is_read_up_to_the_limit()
    {
        Assert.EndsWith("]", Compile.ToJavaScript("/a.ts", Nest("[", "a!", "]", Limits.Nesting)).Text);
        Assert.EndsWith(")", Compile.ToJavaScript("/a.tsx", Nest("<a>", "b", "</a>", Limits.Nesting)).Text);
    }

    [Theory]
    [InlineData("", "(")]
    [InlineData("", "[")]
    [InlineData("", "{")]
    [InlineData("", "`${")]
    [InlineData("", "<a>")]
    [InlineData("", "<a b=")]
    [InlineData("", "a => ")]
    [InlineData("", "a: ")]
    [InlineData("x = ", "class extends ")]
    [InlineData("let a: ", "A<")]
    [InlineData("let a: ", "{ a: ")]
    [InlineData("let a: ", "<T extends ")]
    [InlineData("let ", "[")]
    [InlineData("namespace A", ".B")]
    public void Endless_nesting_is_refused(string start, string open) => Assert.All(["/a.ts", "/a.tsx"], name =>
        {
            var error = Compile.Error(name, start + Nest(open, "", "", 200_000));

            Assert.True(
                error.Number == TypeScriptErrors.TooDeep || (open == "<a b=" && name == "/a.ts"),
                error.ToString()
            );
        });

    [Fact]
    public void Ambiguity_that_would_take_quadratic_time_is_refused() =>
        Assert.Equal(
            TypeScriptErrors.TooDeep,
            Compile.Error("/a.ts", Nest("(a = ", $"'{new string('b', 100_000)}'", ")", 4_000)).Number
        );

    [Fact]
    public void Enum_strings_that_double_are_left_to_run_time()
    {
        var members = Enumerable.Range(1, 60).Select(i => $"M{i} = M{i - 1} + M{i - 1}");

        Assert.InRange(
            Compile.ToJavaScript("/a.ts", $"enum A {{ M0 = 'a', {string.Join(',', members)} }}").Text.Length,
            1,
            20_000
        );
    }

    private static string Damaged(Random random)
    {
        var pieces = Samples[random.Next(Samples.Length)].ToList();
        for (var edits = random.Next(1, 4); edits > 0 && pieces.Count > 1; edits--)
        {
            var at = random.Next(pieces.Count);
            var donor = Samples[random.Next(Samples.Length)];
            switch (random.Next(6))
            {
                case 0:
                    pieces.RemoveAt(at);
                    break;
                case 1:
                    pieces.RemoveRange(at, pieces.Count - at);
                    break;
                case 2:
                    pieces[at] = donor[random.Next(donor.Length)];
                    break;
                case 3:
                    pieces.InsertRange(at, donor.Skip(random.Next(donor.Length)).Take(random.Next(1, 8)));
                    break;
                default:
                    pieces.Insert(at, "\n");
                    break;
            }
        }
        return string.Concat(pieces);
    }

    private static string Nest(string open, string middle, string close, int depth) =>
        string.Concat(Enumerable.Repeat(open, depth)) + middle + string.Concat(Enumerable.Repeat(close, depth));

    [GeneratedRegex(@"\w+|=>|\.\.\.|[\uD800-\uDBFF].|[\s\S]")]
    private static partial Regex Piece();
}
