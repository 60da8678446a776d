using System.Text.Json.Nodes;

namespace SigPro.DevServer.Tests.Serving;

public sealed class ServingTests(ServingTests.Site site) : IClassFixture<ServingTests.Site>
{
    private const string View = """
        enum Size { Small, Large }
        interface Props { label: string }
        export default ({ label }: Props) =>
          <p class="x">{label.padStart(Size.Large)}</p>;
        """;

    private RunningServer Server => site.Server;

    [Fact]
    public async Task A_page_preloads_what_it_needs_at_once_and_nothing_lazy()
    {
        var page = (await Server.Get("/")).Body;

        Assert.Contains("<link rel=\"modulepreload\" href=\"/src/View.tsx\">", page);
        Assert.DoesNotContain("lazy", page);
        Assert.Equal(200, (await Server.Get("/src/lazy/deep.js")).Status);
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/src/main.js")]
    [InlineData("/data.txt")]
    public async Task What_a_browser_has_is_not_sent_again(string target)
    {
        var first = await Server.Get(target);

        Assert.Equal("no-cache", first["Cache-Control"]);
        Assert.Equal(304, (await Server.Get(target, $"If-None-Match: {first["ETag"]}")).Status);
        var head = await Server.Send("HEAD", target);
        Assert.Equal(("", first["Content-Length"]), (head.Body, head["Content-Length"]));
    }

    [Fact]
    public async Task A_source_map_leads_to_the_users_own_line_and_column()
    {
        var code = (await Server.Get("/src/View.tsx")).Body;
        var map = (await Server.Get($"/src/{code.Split("sourceMappingURL=")[1].Trim()}")).Body;
        var before = code[..code.IndexOf("padStart", StringComparison.Ordinal)].Split('\n');
        var script =
            $"import {{ TraceMap, originalPositionFor }} from '@jridgewell/trace-mapping';"
            + $"console.log(JSON.stringify(originalPositionFor(new TraceMap({map}), {{ line: {before.Length}, column: {before[^1].Length} }})));";

        var place = JsonNode.Parse(
            (await ChildProcess.Run("node", ["--input-type=module", "-e", script], Repository.Root)).Succeeded()
        );

        Assert.Equal(("View.tsx", 4, 22), ((string)place["source"], (int)place["line"], (int)place["column"]));
        Assert.Equal(View, (string)JsonNode.Parse(map)["sourcesContent"][0]);
    }

    [Fact]
    public async Task A_new_file_takes_over_an_import_and_gives_it_back()
    {
        await Server.GetWhen("/src/lazy.js", answer => answer.Body.Contains("./util/index.js"));

        site.Project.Write("src/util.js", "export {};");
        await Server.GetWhen("/src/lazy.js", answer => answer.Body.Contains("./util.js"));

        File.Delete(site.Project.PathOf("src/util.js"));
        await Server.GetWhen("/src/lazy.js", answer => answer.Body.Contains("./util/index.js"));
    }

    [Fact]
    public async Task Client_routes_get_the_page_and_a_scripts_request_keeps_its_404()
    {
        Assert.Equal(200, (await Server.Get("/orders/7", Http.AsPage)).Status);
        Assert.Equal(200, (await Server.Get("/orders/7", "Accept: */*")).Status);
        Assert.Equal(404, (await Server.Get("/orders/7", "Accept: */*", "Sec-Fetch-Dest: empty")).Status);
        Assert.Equal(404, (await Server.Get("/api/orders")).Status);
    }

    [Fact]
    public async Task A_project_that_is_deleted_and_restored_is_served_again()
    {
        (string, string)[] files = [("index.html", ServedProject.Page), ("src/main.js", "export default 'before';")];
        using var project = new TempProject(files);
        await using var server = await Cli.Serve(Path.GetTempPath(), "dev", project.Root);
        await server.Get("/");

        Directory.Delete(project.Root, recursive: true);
        await server.GetWhen("/", answer => answer.Status == 404);
        foreach (var (path, text) in files)
            project.Write(path, text.Replace("before", "after"));

        await server.GetWhen("/src/main.js", answer => answer.Body.Contains("after"));
        await server.GetWhen("/", answer => answer.Status == 200);
    }

    [Fact]
    public async Task Files_that_are_no_modules_update_too()
    {
        static string Picture(int width) => $"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="1"/>""";
        using var project = new TempProject(
            (
                "index.html",
                """<link rel="stylesheet" href="/site.css"><img src="/src/a.svg"><p id="out"></p><script type="module" src="/src/main.js"></script>"""
            ),
            ("public/site.css", "p { order: 1 }"),
            ("src/a.svg", Picture(1)),
            ("src/word.js", "export default 'one';"),
            ("src/worker.js", "import word from './word.js';\npostMessage(word);"),
            (
                "src/main.js",
                "new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }).onmessage = event => (out.textContent = event.data);"
            )
        );
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());
        Task Connected(int times) =>
            Wait.Until(
                () => tab.Console.Count(line => line.Contains("Connected")) == times,
                () => string.Join('\n', tab.Console)
            );
        await tab.Expect("#out").ToHaveTextAsync("one");
        await Connected(1);

        project.Write("public/site.css", "p { order: 2 }");
        await tab.Expect("#out").ToHaveCSSAsync("order", "2");
        Assert.Single(tab.Requests, url => url == server.Url());

        project.Write("src/word.js", "export default 'two';");
        await tab.Expect("#out").ToHaveTextAsync("two");
        await Connected(2);

        project.Write("src/a.svg", Picture(2));
        await tab.Expect("img").ToHaveJSPropertyAsync("naturalWidth", 2);
    }

    [Fact]
    public async Task A_new_Tailwind_class_appears_with_no_reload()
    {
        using var project = new TempProject(
            ("index.html", ServedProject.Page),
            ("src/app.css", "@import 'tailwindcss';"),
            ("src/lazy.js", "export default 'z-7';"),
            ("Pages/Home.cshtml", "<p></p>"),
            (
                "src/main.js",
                "import './app.css';\nout.className = ['order-1', 'z-' + 7, 'opacity-' + 50].join(' ');\nglobalThis.later = () => import('./lazy.js');"
            )
        );
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());
        await tab.Expect("#out").ToHaveCSSAsync("order", "1");
        await tab.Expect("#out").ToHaveCSSAsync("z-index", "7");

        project.Replace("src/main.js", "order-1", "order-2");
        await tab.Expect("#out").ToHaveCSSAsync("order", "2");

        project.Write("Pages/Home.cshtml", """<p class="opacity-50"></p>""");
        await tab.Expect("#out").ToHaveCSSAsync("opacity", "0.5");
        Assert.Single(tab.Requests, url => url == server.Url());
    }

    public sealed class Site()
        : ServedProject(
            ("index.html", Page),
            ("public/data.txt", "data"),
            ("src/View.tsx", View),
            ("src/main.js", "import './View';\nimport('./lazy.js');"),
            ("src/lazy.js", "import './util';\nimport('./lazy/deep.js');"),
            ("src/lazy/deep.js", "export {};"),
            ("src/util/index.js", "export {};")
        );
}
