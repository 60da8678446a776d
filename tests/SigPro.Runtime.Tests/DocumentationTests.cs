using System.Text.RegularExpressions;

namespace SigPro.Runtime.Tests;

/// <summary>Runs each JavaScript example of the manual in a fresh page. A line such as <c>$n(); // → 2</c> is an assertion.</summary>
public sealed partial class DocumentationTests
{
    private static readonly string[] Pages = ["runtime.md", "routing.md"];

    public static TheoryData<string, int> Examples() =>
        [.. Pages.SelectMany(page => ExamplesOf(page).Select((_, index) => (page, index)))];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task The_example_runs_and_gives_what_it_says(string page, int index)
    {
        var example = ExamplesOf(page)[index];
        var server = await RuntimeServer.Shared;
        var module = server.Add(
            "import { equal, takeOutput, tick } from '/specs/harness.js'; import 'sigpro';"
                + Claim().Replace(example, "await tick(); equal(${actual}, ${expected});")
                + "\nawait tick(); equal(takeOutput(), []);"
        );

        await using var tab = await Chromium.Open(server.PageUrl(dev: true));
        var failure = await tab.Page.EvaluateAsync<string?>(
            "module => import(module).then(() => null, error => error.stack)",
            module
        );
        Assert.True(failure is null, $"{failure}\n{example}");
    }

    private static string[] ExamplesOf(string page) =>
        [
            .. Block()
                .Matches(File.ReadAllText(Repository.PathOf($"docs/{page}")))
                .Select(block => block.Groups[1].Value),
        ];

    [GeneratedRegex(@"^```js\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^(?<actual>\S.*); +// → (?<expected>.+)$", RegexOptions.Multiline)]
    private static partial Regex Claim();
}
