using System.Net;

namespace SigPro.Packages.Tests;

/// <summary>One table of requests, sent to every way of running one app, at the root and under a PathBase.</summary>
public sealed class OneAnswerTests(Machine machine)
{
    private const string Page = "text/html";
    private const string Index = "<title>Front end</title>";

    private const string Program = """
        var app = WebApplication.CreateBuilder(args).Build();
        app.UsePathBase(File.ReadAllText("base.json").Trim('"'));
        app.UseSigPro(options => options.ServerPaths.Add("/hubs"));
        app.MapPost("/api/orders", () => "placed");
        app.MapGet("/api/echo/{text}", (string text, HttpRequest request) => $"echo {text} {request.Query["q"]}");
        app.MapGet("/products/{id}", (int id) => Results.NotFound());
        if (File.Exists("home.json"))
            app.MapGet("/", () => Results.Content("<h1>Home of the backend</h1>", "text/html"));
        app.Run();
        """;

    private static readonly (string Method, string Path, string Accept, int Status, string Body)[] Table =
    [
        ("GET", "", Page, 200, Index),
        ("GET", "index.html", Page, 200, Index),
        ("GET", "users/jane.doe", Page, 200, Index),
        ("GET", "assets/list", Page, 200, Index),
        ("GET", "f/a%2Fb", Page, 200, Index),
        ("GET", "f/a%5Cb", Page, 200, Index),
        ("GET", "f/a//b", Page, 200, Index),
        ("GET", "f/report.pdf", Page, 200, Index),
        ("GET", "f/main.js", Page, 200, Index),
        ("GET", "docs/2024/photo.png", Page, 200, Index),
        ("HEAD", "f/report.pdf", Page, 200, ""),
        ("GET", "f/report.pdf", "image/*,*/*", 404, ""),
        ("GET", "f/deeper/report.pdf", Page, 404, ""),
        ("GET", "report.pdf", Page, 404, ""),
        ("GET", "assets/gone-00000000.js", "*/*", 404, ""),
        ("GET", "forecast", "*/*", 200, Index),
        ("GET", "forecast", "application/json", 404, ""),
        ("GET", "note.txt", Page, 200, "From public"),
        ("GET", "api/missing", Page, 404, ""),
        ("GET", "hubs/missing", Page, 404, ""),
        ("GET", "_content/missing", Page, 404, ""),
        ("GET", "products/7", Page, 404, ""),
        ("GET", "api/echo/a%2Fb?q=c%2Fd", "*/*", 200, "echo a%2Fb c/d"),
        ("GET", "api/echo/caf%C3%A9", "*/*", 200, "echo café"),
        ("POST", "api/orders", "*/*", 200, "placed"),
        ("GET", "api/orders", Page, 405, ""),
        ("POST", "forecast", Page, 404, ""),
    ];

    [Fact]
    public async Task Every_host_gives_the_same_answers()
    {
        var project = await Create("Answers");
        (await project.Dotnet("publish", "-o", "bin/out")).Succeeded();
        (await project.Dotnet("build")).Succeeded();
        var wrong = new List<string>();

        foreach (var basePath in new[] { "", "/shop" })
        {
            project.Write("base.json", basePath);
            project.Write("bin/out/base.json", basePath);
            await using var published = await project.Serve("bin/out", "Answers.dll");
            wrong.AddRange(await Ask(published, "published", basePath));
            await using (var run = await project.Serve("", "run", "--no-build", "--"))
                wrong.AddRange(await Ask(run, "dotnet run", basePath));

            project.Write("sigpro.json", $$"""{ "base": "{{basePath}}/" }""");
            (await Cli.Run(project.Root, "build")).Succeeded();
            await using (var preview = await Cli.Serve(project.Root, "preview", "--backend", published.Url()))
                wrong.AddRange(await Ask(preview, "preview", basePath));
            await using (var dev = await StartDev(project))
                wrong.AddRange(await Ask(dev, "sigpro dev", basePath));
            project.Write("sigpro.json", "{}");
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Fact]
    public async Task The_backends_own_start_page_wins_once_it_is_up()
    {
        var project = await Create("Home");
        project.Write("home.json", "{}");
        // The build cannot end before the test has seen the first page.
        project.Write(
            "Directory.Build.targets",
            """
            <Project>
              <UsingTask TaskName="Hold" TaskFactory="RoslynCodeTaskFactory" AssemblyFile="$(MSBuildToolsPath)/Microsoft.Build.Tasks.Core.dll">
                <Task><Code Type="Fragment">while (!File.Exists("obj/go")) System.Threading.Thread.Sleep(50);</Code></Task>
              </UsingTask>
              <Target Name="Hold" BeforeTargets="CoreCompile"><Hold /></Target>
            </Project>
            """
        );
        await using var dev = await StartDev(project);
        await using var tab = await Chromium.Open(dev.Url());
        await tab.Expect("h1").ToHaveTextAsync("Front end");

        project.Write("obj/go", "");
        await dev.Process.WaitForOutput("Now listening on", TimeSpan.FromMinutes(5));

        await tab.Expect("h1").ToHaveTextAsync("Home of the backend");
        Assert.Contains(Index, await dev.Text("forecast", Http.Navigation));
    }

    [Fact]
    public async Task Dotnet_run_explains_a_foreign_host_and_logs_an_error_as_one_entry()
    {
        var project = await Create("Told");
        project.Write("wwwroot/old.txt", "old");
        await using var run = await project.Serve("", "run", "--");

        using var refused = await run.Get("", Http.Navigation, ("Host", "shop.test"));
        Assert.Equal(HttpStatusCode.Forbidden, refused.StatusCode);
        Assert.Contains("allowedHosts", await refused.Content.ReadAsStringAsync());
        Assert.Equal("echo a ", await run.Text("api/echo/a", ("Host", "shop.test")));

        project.Write("wwwroot/new.txt", "added since the build");
        Assert.Equal("added since the build", await run.Text("new.txt"));

        project.Write("src/main.js", "import './gone.js';");
        await run.Process.WaitForOutput(@"error SIG2002.*\n.*import './gone.js';\n.*\^");
    }

    private static Task<RunningServer> StartDev(UserProject project) =>
        WebApp.Listening(project.StartProgram(Cli.Executable, "dev", "--port", "0"), @"Local:\s+(https?://\S+)");

    private static async Task<List<string>> Ask(RunningServer server, string host, string basePath)
    {
        var wrong = new List<string>();
        // From the end, so that the backend is up when the root is asked for.
        foreach (var (method, path, accept, status, body) in Table.Reverse())
        {
            using var response = await server.Send(new(method), $"{basePath}/{path}", ("Accept", accept));
            var text = await response.Content.ReadAsStringAsync();
            if ((int)response.StatusCode != status || !text.Contains(body, StringComparison.Ordinal))
                wrong.Add($"{host}: {method} {basePath}/{path} ({accept}) gave {(int)response.StatusCode} {text}");
        }
        return wrong;
    }

    private async Task<UserProject> Create(string name)
    {
        var project = await machine.New(name);
        Directory.Delete(project.PathOf("src"), recursive: true);
        project.Write("Program.cs", Program);
        project.Write("base.json", "");
        project.Write(
            "index.html",
            $"""<!doctype html>{Index}<h1>Front end</h1><script type="module" src="/src/main.js"></script>"""
        );
        project.Write("src/main.js", "import { routes } from 'virtual:sigpro-routes'; window.routes = routes;");
        project.Write("public/note.txt", "From public");
        foreach (var page in new[] { "f/[name]", "docs/[...path]", "[...notFound]" })
            project.Write($"src/pages/{page}.js", "export default () => 'page';");
        return project;
    }
}
