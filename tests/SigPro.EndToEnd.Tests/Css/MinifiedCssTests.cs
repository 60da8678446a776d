using System.IO.Compression;

namespace SigPro.EndToEnd.Tests.Css;

/// <summary>Chromium is the judge of what a style sheet means.</summary>
public class MinifiedCssTests
{
    private static readonly string[] Selectors =
    [
        "p",
        "div > p",
        "*.a",
        ".a .b",
        ".b::before",
        "#c",
        "p + p",
        "[title='x']",
        "p:nth-child( 2n + 1 )",
        ":is(.a, .b) ~ *",
        "p:unknown",
        "::-moz-selection",
        "div :not( .a )",
    ];

    private static readonly string[] Declarations =
    [
        "color: WHITE",
        "color: #FF0000",
        "color: rgba(0, 17, 34, 0.50)",
        "color: rgb(0 0 0 / 7.5%)",
        "color: nonsense",
        "color: blue !important",
        "margin: 0px 1.50em 0px 1.50em",
        "margin-left: -0.5px",
        "margin: var(--a) var(--a)",
        "--a: 0.50px 2px",
        "--a: ",
        "padding: calc( 0px + 2 * 0.5em )",
        "flex: 1 0px",
        "z-index: 1.0",
        "z-index: 2",
        "content: 'a'",
        "font-weight: bold",
        "font: 12px / 1.0 black",
        "transition: top 1500ms",
        "-webkit-transform: scale(2); transform: scale(2)",
        "-webkit-transform: none",
        "*zoom: 2",
        "border: 1px solid transparent",
        "border-radius: 1px 2px 1px",
        "background: linear-gradient( black , #AABBCC 0.0% )",
        "box-shadow: 0px 0px 0.0em currentcolor",
    ];

    private static readonly string[] Groups =
    [
        "@media (min-width : 1px)",
        "@media print",
        "@supports (display: grid)",
        "@layer one",
        "@layer two",
        "@layer",
    ];

    [Fact]
    public async Task Random_sheets_mean_the_same_after_minifying()
    {
        var random = new Random(3);
        var sheets = Enumerable
            .Range(0, 120)
            .Select(index => (Path: $"s{index}.css", Text: Rules(random, 2)))
            .ToArray();
        using var project = new TempProject(sheets);
        (
            await Cli.Run(project.Root, ["build", .. sheets.SelectMany(sheet => new[] { "--entry", sheet.Path })])
        ).Succeeded();

        await using var tab = await Chromium.Open();
        await tab.Page.SetContentAsync(
            "<!doctype html><div class=a><p class=b title=x>1</p><p id=c class=a><i class=b>2</i></p></div>"
        );
        foreach (var (path, text) in sheets)
        {
            var differences = await ComputedStyles.Differences(
                tab.Page,
                text,
                Built(project, Path.GetFileNameWithoutExtension(path))
            );
            Assert.True(differences.Length == 0, $"{text}\n{string.Join('\n', differences)}");
        }
    }

    [Fact]
    public async Task Real_sheets_come_out_as_small_as_Vites()
    {
        using var project = new TempProject(("daisy.css", "@import 'daisyui/daisyui.css';")).WithNodeModules();
        project.Write(
            "sample.css",
            string.Concat(
                Directory
                    .GetFiles(Repository.PathOf("sample-app/src"), "*.css", SearchOption.AllDirectories)
                    .Order()
                    .Select(File.ReadAllText)
                    .Where(css => !css.Contains("@import") && !css.Contains("url("))
            )
        );
        project.Write(
            "vite.config.mjs",
            "export default { build: { outDir: 'peer', rollupOptions: { input: ['daisy.css', 'sample.css'] } } };"
        );
        (await Cli.Run(project.Root, "build", "--entry", "daisy.css", "--entry", "sample.css")).Succeeded();
        var vite = Repository.PathOf("node_modules/vite/bin/vite.js");
        (await ChildProcess.Run("node", [vite, "build", "--configLoader", "native"], project.Root)).Succeeded();
        Assert.All(["daisy", "sample"], name =>
            Assert.InRange(Gzipped(Built(project, name)) / Gzipped(Built(project, name, "peer")), 0.5, 1.03)
        );
    }

    private static double Gzipped(string css)
    {
        using var bytes = new MemoryStream();
        using (var writer = new StreamWriter(new GZipStream(bytes, CompressionLevel.Optimal, leaveOpen: true)))
            writer.Write(css);
        return bytes.Length;
    }

    private static string Built(TempProject project, string name, string folder = "dist") =>
        string.Concat(Directory.GetFiles(project.PathOf($"{folder}/assets"), $"{name}-*.css").Select(File.ReadAllText));

    // Each sheet draws on few selectors and declarations, so that many of its rules can be merged.
    private static string Rules(Random random, int depth)
    {
        var (selectors, declarations, groups) = (
            random.GetItems(Selectors, 3),
            random.GetItems(Declarations, 4),
            random.GetItems(Groups, 2)
        );
        string Some(int most, Func<string> make) =>
            string.Join('\n', Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => make()));
        string Pick(string[] choices) => choices[random.Next(choices.Length)];
        string Rule(int left) =>
            left > 0 && random.Next(3) == 0
                ? $"{Pick(groups)} {{ {Some(3, () => Rule(left - 1))} }}"
                : $"{Pick(selectors)} {{ {Some(2, () => left > 0 && random.Next(6) == 0 ? Rule(left - 1) : Pick(declarations) + " ;")} }}";
        return Some(14, () => Rule(depth));
    }
}
