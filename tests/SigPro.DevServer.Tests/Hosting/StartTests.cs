using System.Diagnostics;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Tests.Hosting;

public sealed class StartTests : IDisposable
{
    private readonly TempProject project = new(("index.html", ServedProject.Page), ("src/main.js", "export {};"));

    public void Dispose() => project.Dispose();

    [Fact]
    public async Task A_taken_default_port_moves_on_and_a_taken_named_one_is_an_error()
    {
        using var taken = Listeners.OpenFreeLoopback();
        var port = Listeners.PortOf(taken);
        project.Write("sigpro.json", $$"""{ "port": {{port}} }""");

        await using var moved = new ChildProcess(Cli.Executable, ["dev"], project.Root);
        var refused = await Cli.Run(project.Root, "dev", "--port", $"{port}");

        Assert.InRange(
            new Uri((await moved.WaitForOutput(@"Local:\s+(\S+)")).Groups[1].Value).Port,
            port + 1,
            port + 100
        );
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains($"error SIG6001: Port {port} is already in use.", refused.Output);
    }

    [Theory]
    [InlineData(2, "--port", "dev", "--port", "70000")]
    [InlineData(2, "--backend", "dev", "--backend", "localhost:5000")]
    [InlineData(2, "--no-backend", "dev", "--backend", "http://localhost:5000", "--no-backend")]
    [InlineData(1, "nowhere", "dev", "nowhere")]
    [InlineData(1, "sigpro build", "preview")]
    public async Task Wrong_use_is_explained(int exitCode, string text, params string[] arguments)
    {
        var result = await Cli.Run(project.Root, arguments);

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(text, result.Output);
        Assert.DoesNotContain("   at ", result.Output);
    }

    [Fact]
    public async Task Bad_settings_stop_the_start_and_are_only_reported_later()
    {
        await using var server = await Cli.Serve(project.Root, "dev");
        await server.Get("/");

        project.Write("sigpro.json", """{ "bse": "/app/" }""");
        await server.Process.WaitForOutput("Did you mean \"base\"");
        Assert.Equal(200, (await server.Get("/src/main.js")).Status);
        Assert.Equal(1, (await Cli.Run(project.Root, "dev", "--port", "0")).ExitCode);

        project.Write("sigpro.json", """{ "base": "/app/" }""");
        await server.GetWhen("/app/src/main.js", answer => answer.Status == 200);
        Assert.Equal("/app/", (await server.Get("/"))["Location"]);
    }

    [Fact]
    public async Task Https_uses_the_development_certificate()
    {
        // On Linux the certificate store is in the home folder, so the user's own stays untouched.
        var home = OperatingSystem.IsLinux()
            ? new Dictionary<string, string?>
            {
                ["HOME"] = Directory.CreateDirectory(project.PathOf(".home")).FullName,
                ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
            }
            : null;
        string[] arguments = ["dev", "--https", "--port", "0"];
        if (home is not null)
            Assert.Contains(
                "dotnet dev-certs https",
                (await ChildProcess.Run(Cli.Executable, arguments, project.Root, home)).Output
            );
        (await ChildProcess.Run("dotnet", ["dev-certs", "https"], project.Root, home)).Succeeded();

        await using var server = new ChildProcess(Cli.Executable, arguments, project.Root, home);
        var address = (await server.WaitForOutput(@"Local:\s+(https://\S+)")).Groups[1].Value;
        await using var tab = await Chromium.Open(address, new() { IgnoreHTTPSErrors = true });
        project.Write("src/main.js", "out.textContent = location.protocol;");

        await tab.Expect("#out").ToHaveTextAsync("https:");
    }

    [Fact]
    public async Task Behind_an_app_it_serves_named_entries_under_the_prefix_and_ends_with_its_input()
    {
        project.Write("src/island.js", "import './part.js';");
        project.Write("src/part.js", "export {};");
        var start = new ProcessStartInfo(Cli.Executable, ["dev", project.Root, "--no-backend", "--port", "0"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        start.Environment["SIGPRODEV_KEY"] = "key";
        using var process = Process.Start(start);
        try
        {
            string line;
            do line = await process.StandardOutput.ReadLineAsync();
            while (!line.Contains("Local:"));
            var server = new RunningServer(null, new(line.Split("Local:")[1].Trim()));
            string[] fromApp = ["SigPro-Key: key", "X-Forwarded-Prefix: /shop"];

            Assert.Equal("1", (await server.Get("/src/island.js", fromApp))["SigPro-Pass"]);
            Assert.Equal("1", (await server.Get("/orders", [.. fromApp, Http.AsPage]))["SigPro-Pass"]);
            Assert.Equal("1", (await server.Get("/src/main.js", [.. fromApp, "Host: other.test"]))["SigPro-Pass"]);
            Assert.Equal(404, (await server.Send("POST", "/@sigpro/entry?file=src/missing.js", fromApp)).Status);
            var tags = (await server.Send("POST", "/@sigpro/entry?file=src/island.js", fromApp)).Body;
            Assert.Contains("\"scripts\":[\"/shop/src/island.js\"]", tags);
            Assert.Contains("\"/shop/src/part.js\"", tags);
            Assert.Equal(200, (await server.Get("/src/part.js", fromApp)).Status);
            Assert.Contains("src=\"/shop/src/main.js\"", (await server.Get("/index.html", fromApp)).Body);

            process.StandardInput.Close();
            await process.WaitForExitAsync().WaitAsync(Wait.Deadline);
            Assert.Equal(0, process.ExitCode);
        }
        finally
        {
            process.Kill();
        }
    }

    [Fact]
    public async Task The_browser_is_opened_at_the_named_host()
    {
        // This "browser" is the CLI itself, which names the argument that it does not know.
        await using var server = new ChildProcess(
            Cli.Executable,
            ["dev", "--open", "--host", "127.0.0.1", "--port", "0"],
            project.Root,
            new Dictionary<string, string?> { ["BROWSER"] = Cli.Executable }
        );

        var address = (await server.WaitForOutput(@"Local:\s+(http://127\.0\.0\.1:\d+/)")).Groups[1].Value;

        await server.WaitForOutput($"Unrecognized command or argument '{address}'");
    }
}
