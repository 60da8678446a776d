using System.Globalization;

namespace SigPro.Compiler.Tests.Bundling;

public class RandomGraphTests
{
    [Fact]
    public async Task A_bundle_gives_the_trace_of_its_modules()
    {
        var count = int.Parse(
            Environment.GetEnvironmentVariable("SIGPRO_TEST_GRAPHS") ?? "300",
            CultureInfo.InvariantCulture
        );
        var programs = Enumerable.Range(1, count).Select(seed => new RandomGraph(seed).Files()).ToList();
        var traces = await Differential.Run(programs);

        var wrong = traces
            .Index()
            .Where(item => item.Item.Bundled != item.Item.Unbundled || item.Item.Minified != item.Item.Unbundled)
            .OrderBy(item => programs[item.Index].Length)
            .ToList();
        Assert.True(
            wrong.Count == 0,
            wrong is [var (index, trace), ..]
                ? $"Seeds {string.Join(' ', wrong.Select(item => item.Index + 1))}\n{Differential.Describe(programs[index])}"
                    + $"\n{trace.Unbundled}\n-- bundled\n{trace.Bundled}\n-- minified\n{trace.Minified}"
                : null
        );
        Assert.True(
            traces.Count(trace => trace.Unbundled.Split('\n').Length > 3) > count / 2,
            "Most programs should log several lines."
        );
    }
}
