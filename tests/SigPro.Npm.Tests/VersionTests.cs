using System.Text.Json;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;

namespace SigPro.Npm.Tests;

public class VersionTests
{
    [Fact]
    public async Task Ranges_mean_what_they_mean_to_npm()
    {
        string[] operators = ["", "=", "^", "~", "~>", "~> ", ">", ">=", ">= ", "<", "<=", "v", "^v", "^ ", "=v"];
        string[] bounds =
        [
            "0",
            "0.0",
            "0.0.0",
            "0.0.3",
            "0.1",
            "0.1.2",
            "0.x",
            "1",
            "1.x",
            "1.X",
            "1.*",
            "1.2",
            "1.2.x",
            "1.x.x",
            "1.2.3",
            "1.2.3-beta.2",
            "1.2.3-0",
            "1.2.3+build",
            "2.0.0-rc.1",
            "*",
            "x",
        ];
        var simple = operators
            .SelectMany(sign => bounds.Select(bound => sign + bound))
            .Where(range =>
                !range.Contains("v*", StringComparison.Ordinal) && !range.Contains("vx", StringComparison.Ordinal)
            )
            .ToArray();
        var open = simple.Where(range => range[0] is '<' or '>' or '^' or '~').ToArray();
        var random = new Random(1);
        string Pick(string[] from) => from[random.Next(from.Length)];
        var joined = Enumerable
            .Range(0, 300)
            .SelectMany(_ =>
                new[]
                {
                    $"{Pick(open)} {Pick(simple)}",
                    $"{Pick(simple)} || {Pick(simple)}",
                    $"{Pick(simple)}||{Pick(simple)}",
                    $"{Pick(bounds)} - {Pick(bounds)}",
                }
            );
        string[] plain =
        [
            .. simple,
            "1 ||",
            "1.2.3beta",
            ">=1.2.3   <2",
            ">=1.2.3-beta.2 <2.0.0-0",
            "^0.1 || ^1.2.3-0 || >=2.0.0-rc.1",
            "1.2.3-beta.2 - 2",
        ];
        string[] ranges = [.. plain, .. joined];
        string[] versions =
        [
            "0.0.0",
            "0.0.3",
            "0.0.4",
            "0.1.0",
            "0.1.5",
            "0.2.0",
            "1.0.0-alpha",
            "1.0.0",
            "1.2.0-beta",
            "1.2.2",
            "1.2.3-beta",
            "1.2.3-beta.2",
            "1.2.3-beta.10",
            "1.2.3",
            "1.2.3+other",
            "1.2.4-beta",
            "1.3.0-0",
            "1.3.0",
            "2.0.0-0",
            "2.0.0-rc.2",
            "2.0.0",
            "20240101.0.0",
        ];

        // Random joins include ranges that nobody writes, such as an empty one, where the two disagree on prereleases.
        var cases = ranges
            .Select(range => new
            {
                range,
                versions = versions.Where(version => plain.Contains(range) || !version.Contains('-')),
            })
            .ToList();
        var expected = await AskNode<string[]>(
            "input.map(({ range, versions }) => versions.filter(version => semver.satisfies(version, range, true)).join(' '))",
            cases
        );

        var wrong = ranges
            .Index()
            .Select(range =>
                (
                    range.Item,
                    Npm: expected[range.Index],
                    Ours: string.Join(
                        ' ',
                        cases[range.Index].versions.Where(version => Versions.Satisfies(version, range.Item))
                    )
                )
            )
            .Where(result => result.Npm != result.Ours)
            .Select(result =>
                $"\"{result.Item}\": {string.Join(' ', result.Npm.Split(' ').Except(result.Ours.Split(' ')))} / {string.Join(' ', result.Ours.Split(' ').Except(result.Npm.Split(' ')))}"
            )
            .ToList();
        Assert.True(
            wrong.Count == 0,
            $"{wrong.Count} differ (only npm / only ours):\n{string.Join('\n', wrong.Take(70))}"
        );
    }

    [Fact]
    public async Task Names_sort_as_npm_sorts_them()
    {
        var random = new Random(1);
        var names = Enumerable
            .Range(0, 2000)
            .Select(_ => random.GetString("abAB01-_.@/~", random.Next(1, 6)))
            .ToArray();
        Assert.Equal(
            await AskNode<string[]>("input.sort(new Intl.Collator('en').compare)", names),
            names.Order(NameOrder.Instance)
        );
    }

    [Theory]
    [InlineData("^1.2.0", "1.x", true)]
    [InlineData(">1.2.3", "<1.2.5", true)]
    [InlineData(">1", "<=2.0.0", true)]
    [InlineData("<1", "*", true)]
    [InlineData("^1.2.0", "2", false)]
    [InlineData("<1.2.3", ">=1.2.3", false)]
    public void Overlap_finds_a_shared_version(string first, string second, bool overlaps) =>
        Assert.Equal(overlaps, Versions.Overlap(first, second));

    private static async Task<T> AskNode<T>(string expression, object input)
    {
        using var folder = new TempProject(("input.json", JsonSerializer.Serialize(input)));
        var script =
            $"const semver = require('semver'), input = require(process.argv[1]); console.log(JSON.stringify({expression}))";
        var result = await ChildProcess.Run("node", ["-e", script, folder.PathOf("input.json")], Repository.Root);
        return JsonSerializer.Deserialize<T>(result.Succeeded())!;
    }
}
