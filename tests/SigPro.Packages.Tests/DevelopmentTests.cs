using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace SigPro.Packages.Tests;

/// <summary>The ways to work on a new project. They share one, and each leaves it as it was.</summary>
public sealed class DevelopmentTests(DevelopmentTests.Fixture fixture) : IClassFixture<DevelopmentTests.Fixture>
{
    private const string Assembly = "bin/Debug/net10.0/Daily.dll";

    private UserProject Project => fixture.Project;

    [Fact]
    public async Task The_restored_tool_serves_the_app_with_its_api_and_an_edit_keeps_state()
    {
        (await Project.Dotnet("tool", "restore")).Succeeded();
        await using var server = await WebApp.Listening(
            Project.Start("sigpro", "dev", "--port", "0"),
            @"Local:\s+(http://\S+)"
        );

        await TemplateApp.VisitEveryPage(server.Url());
        await TemplateApp.EditKeepsTheCount(Project, server.Url());
    }

    [Fact]
    public async Task Dotnet_run_has_hot_reload_on_its_own_origin_also_under_a_sub_path()
    {
        await using var app = await Project.Serve("", "run", "--", "--PathBase", "/shop");

        foreach (var home in new[] { app.Url(), app.Url("shop/") })
        {
            await TemplateApp.VisitEveryPage(home);
            await TemplateApp.EditKeepsTheCount(Project, home);
        }
    }

    [Fact]
    public async Task Hot_reload_works_over_the_apps_https()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        File.WriteAllBytes(Project.PathOf("obj/test.pfx"), certificate.Export(X509ContentType.Pfx));
        var process = Project.Start(
            Assembly,
            "--environment",
            "Development",
            "--urls",
            "https://127.0.0.1:0",
            "--Kestrel:Certificates:Default:Path",
            "obj/test.pfx"
        );
        await using var app = await WebApp.Listening(process, @"Now listening on: (https://\S+)");

        await TemplateApp.EditKeepsTheCount(Project, app.Url());
    }

    [Fact]
    public async Task The_app_gives_out_no_file_that_the_front_end_does_not_use()
    {
        await using var app = await StartBuiltApp();
        await app.Text("");
        Assert.Contains("mount", await app.Text("src/main.js"));

        string[] paths =
        [
            "appsettings.json",
            "appsettings.json?raw",
            "Program.cs",
            ".env",
            "src/..%2Fappsettings.json",
            "obj/project.assets.json",
        ];
        foreach (var path in paths)
        {
            Assert.Equal((path, HttpStatusCode.NotFound), (path, (await app.Get(path)).StatusCode));
        }
        // Only the tag helpers may name a new entry.
        Assert.False((await app.Send(HttpMethod.Post, "@sigpro/entry?file=src/unused.js")).IsSuccessStatusCode);
        Assert.False((await app.Get("@sigpro/entry?file=src/unused.js")).IsSuccessStatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await app.Get("src/unused.js")).StatusCode);
        Assert.False((await app.Get("src/main.js", ("Host", "elsewhere.test"))).IsSuccessStatusCode);
    }

    [Fact]
    public async Task The_dev_server_comes_back_when_it_dies_and_ends_when_the_app_is_killed()
    {
        await using var app = await StartBuiltApp();
        await app.Process.WaitForOutput("dev server runs as process");
        using (var first = DevServerOf(app))
        {
            first.Kill();
            await Wait.Until(
                async () => (await app.Get("")).IsSuccessStatusCode && DevServerId(app) != first.Id,
                () => app.Process.Output
            );
        }
        using var second = DevServerOf(app);

        using var parent = Process.GetProcessById(app.Process.Id);
        parent.Kill(entireProcessTree: false);

        await Wait.Until(() => second.HasExited || IsZombie(second), () => "the dev server to end");
    }

    [Fact]
    public async Task A_bad_setting_is_shown_while_the_api_works_and_a_reload_recovers()
    {
        Project.Write("sigpro.json", "{ broken");
        try
        {
            await using var app = await StartBuiltApp();
            var failure = await (await app.Get("")).Content.ReadAsStringAsync();
            Assert.Contains("SIG7103", failure);
            Assert.Contains("sigpro.json", failure);
            Assert.Contains("Tuesday", await app.Text("api/forecast"));

            Project.Write("sigpro.json", "{}");
            Assert.Contains("main.js", await app.Text(""));
        }
        finally
        {
            File.Delete(Project.PathOf("sigpro.json"));
        }
    }

    [Fact]
    public async Task Outside_development_the_built_app_serves_the_bundle_and_has_no_dev_paths()
    {
        // A build under "sigpro dev" leaves the bundle out.
        (await Project.Dotnet("build", "--no-restore")).Succeeded();
        await using var app = await Project.Serve("", Assembly, "--environment", "Staging");

        await TemplateApp.VisitEveryPage(app.Url());
        Assert.Equal(HttpStatusCode.NotFound, (await app.Get("@sigpro/client.js")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await app.Get("src/main.js")).StatusCode);
    }

    [Fact]
    public async Task Dotnet_watch_starts_the_app_once_and_leaves_front_end_edits_to_the_dev_server()
    {
        await using var app = await Project.Serve("", "watch", "--non-interactive", "run", "--");
        await TemplateApp.EditKeepsTheCount(Project, app.Url());

        // "dotnet watch" takes changes in order, so once this one is in, it has seen all that the build and the dev
        // server wrote. The edit must be one that it can apply in place: some restart the app, and a few crash the
        // compiler in it.
        Project.Replace("Program.cs", "Results.NotFound()", "Results.Ok(12345)");
        try
        {
            await Wait.Until(
                async () => (await app.Get("api/forecast/Never")).IsSuccessStatusCode,
                () => app.Process.Output
            );
            Assert.Single(Regex.Matches(app.Process.Output, "Now listening on"));
        }
        finally
        {
            Project.Replace("Program.cs", "Results.Ok(12345)", "Results.NotFound()");
        }
    }

    private static int DevServerId(RunningServer app) =>
        int.Parse(
            Regex.Matches(app.Process.Output, @"dev server runs as process (\d+)")[^1].Groups[1].Value,
            provider: null
        );

    private static Process DevServerOf(RunningServer app) => Process.GetProcessById(DevServerId(app));

    // In a container there may be nobody to collect an orphan that has ended.
    private static bool IsZombie(Process process)
    {
        try
        {
            return OperatingSystem.IsLinux()
                && File.ReadAllText($"/proc/{process.Id}/status").Contains("zombie", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return true;
        }
    }

    private Task<RunningServer> StartBuiltApp() => Project.Serve("", Assembly, "--environment", "Development");

    public sealed class Fixture(Machine machine) : IAsyncLifetime
    {
        public UserProject Project { get; private set; }

        public async ValueTask InitializeAsync()
        {
            Project = await machine.New("Daily");
            Project.Write(".env", "PASSWORD=secret");
            Project.Write("src/unused.js", "export const draft = 'secret';");
            (await Project.Dotnet("build")).Succeeded();
        }

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
