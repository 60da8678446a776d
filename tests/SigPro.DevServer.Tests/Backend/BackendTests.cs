using System.Diagnostics;
using System.Globalization;

namespace SigPro.DevServer.Tests.Backend;

public sealed class BackendTests
{
    private const string Program = """
        var app = WebApplication.Create(args);
        app.MapGet("/api/text", () => "one " + Environment.GetEnvironmentVariable("FROM_PROFILE"))
        string[] words = ["a", "b"];
        app.MapGet("/api/words", () => words);
        app.MapGet("/api/process", () => Environment.ProcessId);
        app.Run();
        """;

    private const string Main = """
        import { $ } from 'sigpro';
        const $count = $(0);
        $.mount(() => button({ onclick: () => $count(n => n + 1) }, ['Clicked ', $count]), '#out');
        """;

    // One test, because each start of dotnet watch takes seconds.
    [Fact]
    public async Task A_backend_is_built_and_restarted_while_the_page_lives_on()
    {
        using var project = App();
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());
        await tab.Page.ClickAsync("button");
        var overlay = Microsoft.Playwright.Assertions.Expect(tab.Page.GetByText("CS1002"));

        var failed = await server.Get("/api/text");
        Assert.Equal(502, failed.Status);
        Assert.Contains("CS1002", failed.Body);
        await overlay.ToBeVisibleAsync();

        await server.Process.WaitForOutput("Fix the error to continue");
        project.Replace("Program.cs", "\"FROM_PROFILE\"))", "\"FROM_PROFILE\"));");
        await overlay.ToBeHiddenAsync();
        Assert.Equal("one yes", (await server.Get("/api/text")).Body);
        await server.Process.WaitForOutput(@"\[backend\] .*Now listening");

        await server.Process.WaitForOutput("Waiting for changes");
        project.Replace("Program.cs", "app.Run();", "app.MapPost(\"/api/new\", () => \"new\");\napp.Run();");
        await server.GetWhen("/api/text", answer =>
            answer.Status == 200
                ? server.Process.Output.Contains("Exited")
                : throw new InvalidOperationException(answer.ToString())
        );
        Assert.Equal("new", (await server.Send("POST", "/api/new")).Body);

        // This valid edit crashes the dotnet watch of SDK 10.0.401.
        await server.Process.WaitForOutput(@"Exited[\s\S]*Waiting for changes");
        project.Replace("Program.cs", "() => words)", "() => words.Reverse().ToArray())");
        await server.GetWhen("/api/words", answer =>
            answer.Status == 200
                ? answer.Body == """["b","a"]"""
                : throw new InvalidOperationException(answer.ToString())
        );
        await tab.Expect("#out button").ToHaveTextAsync("Clicked 1");
    }

    [Fact]
    public async Task The_backend_ends_with_the_server()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM to send.");
        using var project = App();
        project.Replace("Program.cs", "\"FROM_PROFILE\"))", "\"FROM_PROFILE\"));");
        await using var server = await Cli.Serve(project.Root, "dev");
        using var app = Process.GetProcessById(
            int.Parse((await server.Get("/api/process")).Body, CultureInfo.InvariantCulture)
        );
        (await ChildProcess.Run("sh", ["-c", $"kill -TERM {server.Process.Id}"])).Succeeded();
        Assert.Equal(0, (await server.Process.Exit()).ExitCode);
        await Wait.Until(
            async () => !(await ChildProcess.Run("ps", ["-A", "-ww", "-o", "args"])).Output.Contains(project.Root),
            () => $"the end of {app.Id} and of dotnet watch"
        );
    }

    private static TempProject App() =>
        new(
            ("index.html", ServedProject.Page),
            ("src/main.js", Main),
            ("Program.cs", Program),
            (
                "App.csproj",
                """
                <Project Sdk="Microsoft.NET.Sdk.Web">
                  <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
                </Project>
                """
            ),
            (
                "Properties/launchSettings.json",
                """
                { "profiles": { "web": { "commandName": "Project", "launchBrowser": true, "environmentVariables": { "FROM_PROFILE": "yes" } } } }
                """
            )
        );
}
