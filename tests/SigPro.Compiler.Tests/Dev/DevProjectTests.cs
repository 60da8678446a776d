using System.Text;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Tests.Dev;

public sealed class DevProjectTests
{
    private const string Page = """<script type="module" src="/m0.js"></script>""";

    [Fact]
    public void A_lazy_module_that_was_broken_from_the_start_is_announced_when_mended()
    {
        using var folder = new TempProject(
            ("index.html", Page),
            ("m0.js", "import('./m1.js');"),
            ("m1.js", "export default (")
        );
        var live = new LiveProject(folder);
        live.Project.Complete();
        live.Fetch("/m1.js");

        live.Save("m1.js", "export default 1;");

        Assert.Equal(["/m1.js"], live.Updates);
        Assert.Single(live.Reported);
    }

    [Fact]
    public void A_save_announces_only_what_tabs_hold_and_only_a_change()
    {
        using var folder = new TempProject(
            ("index.html", Page),
            ("m0.js", "import './m1.js'; import('./m2.js');"),
            ("m1.js", "1"),
            ("m2.js", "2")
        );
        var live = new LiveProject(folder);
        live.Project.Complete();

        live.Save("m1.js", "1");
        live.Save("m2.js", "22");
        live.Save("index.html", Page);
        live.Save("package.json", "{}");
        Assert.Empty(live.Updates);

        live.Save("m1.js", "11");
        live.Save(".env", "SIGPRO_A=1");
        Assert.Equal(["/m1.js", "reload"], live.Updates);
    }

    [Fact]
    public void A_chain_of_ten_thousand_imports_is_loaded()
    {
        var files = new MemoryFileSystem([
            ("/app/index.html", Page),
            .. Enumerable
                .Range(0, 10_001)
                .Select(index => ($"/app/m{index}.js", index < 10_000 ? $"import './m{index + 1}.js';" : "")),
        ]);
        var project = DevSettings.Open(Toolchain.Open, new("/app") { FileSystem = files }, new()).Workspace;
        var graph = new DevGraph(new(project));

        graph.SetRoots([DevKey.OfEntry("/app/index.html", project.Kinds)]);
        while (!graph.IsComplete)
            graph.Crawl(64);

        Assert.NotNull(graph.Find("/m10000.js"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void After_random_edits_the_graph_and_the_tab_match_a_fresh_start(int seed)
    {
        const int Modules = 7;
        var random = new Random(seed);
        using var folder = new TempProject(("index.html", Page), ("m0.js", ""));
        var live = new LiveProject(folder);
        var urls = Enumerable
            .Range(0, Modules)
            .SelectMany(index => new[] { $"/m{index}.js", $"/m{index}/index.js" })
            .ToList();

        for (var step = 0; step < 120; step++)
        {
            var url = urls[random.Next(urls.Count)];
            var imports = Enumerable
                .Range(0, random.Next(4))
                .Select(_ =>
                    random.Next(2) == 0 ? $"import '/m{random.Next(Modules)}';" : $"import('/m{random.Next(Modules)}');"
                );
            var text = $"{string.Concat(imports)} export default {step}{(random.Next(8) == 0 ? "(" : "")};";
            live.Save(url[1..], url != "/m0.js" && random.Next(6) == 0 ? null : text);
            if (random.Next(2) == 0)
                live.Fetch(urls[random.Next(urls.Count)]);
            if (step % 10 != 9)
                continue;

            live.Project.Complete();
            var fresh = new LiveProject(folder);
            fresh.Project.Complete();
            foreach (var reached in urls.Where(other => fresh.Project.Find(other) is not null))
            {
                var expected = fresh.Fetch(reached);
                if (live.Held.TryGetValue(reached, out var held))
                    Assert.Equal(expected.Hash, held);
                Assert.Equal(
                    Encoding.UTF8.GetString(expected.Bytes),
                    Encoding.UTF8.GetString(live.Fetch(reached).Bytes)
                );
            }
            // A broken module keeps what its last good version imported.
            if (fresh.Reported.Count == 0)
                Assert.Equal(
                    urls.Where(other => fresh.Project.Find(other) is not null),
                    urls.Where(other => live.Project.Find(other) is not null)
                );
        }
    }
}
