using System.Text.Json;

namespace SigPro.EndToEnd.Tests.Libraries;

public class EveryPackageTests
{
    // Each package gets a frame of its own, so that none sees the globals of another.
    private const string Describe = """
        async ([file, source]) => {
          const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { src: '/' }));
          await new Promise(done => (frame.onload = done));
          try {
            const { exported } = await frame.contentWindow.eval(source)(file);
            return Object.keys(exported).filter(name => name !== '__esModule').map(name => `${name}: ${typeof exported[name]}`);
          } catch (error) {
            return [`failed: ${error}`];
          } finally {
            frame.remove();
          }
        }
        """;

    [Fact]
    public async Task What_esbuild_bundles_and_a_browser_loads_has_the_same_exports_here()
    {
        using var project = new TempProject(("esbuild/index.html", "<body>")).WithNodeModules();
        var script = Repository.PathOf("tests/SigPro.EndToEnd.Tests/Libraries/bundle-with-esbuild.mjs");
        var bundled = JsonSerializer.Deserialize<string[]>(
            (await ChildProcess.Run("node", [script, project.Root])).Succeeded()
        );
        var expected = await Load(project.PathOf("esbuild"), "dev", bundled, "file => import(`/${file}`)");
        string[] loadable =
        [
            .. bundled.Where(file =>
                expected[file] is not [var first] || !first.StartsWith("failed", StringComparison.Ordinal)
            ),
        ];
        Assert.InRange(loadable.Length, 100, int.MaxValue);

        var loaders = loadable.Select(file => $"'{file}': () => import('./entries/{file}')");
        project.Write("main.js", $"window.load = file => ({{ {string.Join(",\n", loaders)} }})[file]();");
        project.Write("index.html", """<body><script type="module" src="/main.js"></script>""");
        (await Cli.Run(project.Root, "build")).Succeeded();

        var differences = new List<string>();
        foreach (var command in new[] { "preview", "dev" })
        {
            var actual = await Load(
                project.Root,
                command,
                loadable,
                "async file => { while (!window.load) await new Promise(done => setTimeout(done)); return load(file); }"
            );
            // The dev server takes a package's "development" build, whose values may be of other types.
            IEnumerable<string> Compared(string[] exports) =>
                exports.Select(name => command == "dev" ? name.Split(": ")[0] : name);

            foreach (var file in loadable)
            {
                // CommonJS that is marked __esModule and has no default still has one here, as in Node.
                var more = Compared(actual[file])
                    .Except(Compared(expected[file]))
                    .Where(name => name.Split(": ")[0] != "default");
                var fewer = Compared(expected[file]).Except(Compared(actual[file])).Select(name => $"-{name}");
                var wrong = string.Join(", ", fewer.Concat(more).Take(5));
                if (wrong != "")
                    differences.Add($"{command} {file}: {wrong}");
            }
        }
        Assert.True(differences.Count == 0, string.Join('\n', differences));
        TestContext.Current.TestOutputHelper.WriteLine($"Compared {loadable.Length} packages.");
    }

    private static async Task<Dictionary<string, string[]>> Load(
        string root,
        string command,
        string[] files,
        string loader
    )
    {
        await using var server = await Cli.Serve(root, command);
        await using var tab = await Chromium.Open(server.Url());
        var exports = new Dictionary<string, string[]>();
        foreach (var file in files)
            exports[file] = await tab
                .Page.EvaluateAsync<string[]>(Describe, new[] { file, loader })
                .WaitAsync(Wait.Deadline);
        return exports;
    }
}
