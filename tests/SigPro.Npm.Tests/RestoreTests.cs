namespace SigPro.Npm.Tests;

/// <summary>The install that a build or a dev server starts by itself.</summary>
public sealed class RestoreTests : IAsyncDisposable
{
    private readonly TestRegistry registry = new TestRegistry()
        .Publish("util@1.0.0")
        .Publish("util@2.0.0")
        .Publish("tool@1.0.0");
    private readonly User user;

    public RestoreTests()
    {
        user = new(registry);
        user.Write("index.html", "<script type=\"module\" src=\"/main.js\"></script>");
        user.Write("main.js", "import text from 'util'; document.title = text;");
    }

    private string Bundle => File.ReadAllText(Directory.GetFiles(user.PathOf("dist/assets"), "*.js").Single());

    public async ValueTask DisposeAsync()
    {
        user.Dispose();
        await registry.DisposeAsync();
    }

    [Fact]
    public async Task Build_and_dev_install_what_is_missing_or_stale_and_change_no_file_of_the_user()
    {
        await user.Add("util@1");
        var (manifest, locked) = (user.Read("package.json"), user.Read("package-lock.json"));
        await user.Add("util@2");
        user.Write("package.json", manifest);
        user.Write("package-lock.json", locked);

        (await user.Sigpro("build", "--no-install")).Succeeded();
        Assert.Contains("util@2.0.0", Bundle, StringComparison.Ordinal);
        Assert.Contains("Installing", (await user.Sigpro("build")).Succeeded(), StringComparison.Ordinal);
        Assert.Contains("util@1.0.0", Bundle, StringComparison.Ordinal);
        Assert.DoesNotContain("Installing", (await user.Sigpro("build")).Succeeded(), StringComparison.Ordinal);

        user.DeleteNodeModules();
        await using var server = new ChildProcess(
            Cli.Executable,
            ["dev", "--port", "0"],
            user.PathOf(""),
            user.Environment
        );
        await server.WaitForOutput("Local:");
        Assert.Equal(
            ("util@1.0.0", manifest, locked),
            (user.Installed(), user.Read("package.json"), user.Read("package-lock.json"))
        );
    }

    [Fact]
    public async Task A_failed_install_stops_a_build_only_if_it_could_not_be_right()
    {
        await user.Add("util@1", "tool");
        Directory.Delete(user.PathOf("node_modules/tool"), recursive: true);
        Directory.Delete(user.PathOf("../cache"), recursive: true);
        user.Variables["npm_config_offline"] = "true";
        Assert.Contains("warning SIG8003", (await user.Sigpro("build")).Succeeded(), StringComparison.Ordinal);

        user.Replace("node_modules/util/package.json", "1.0.0", "0.9.0");
        var stale = await user.Sigpro("build");
        Assert.Equal((1, true), (stale.ExitCode, stale.Output.Contains("error SIG8003", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task What_only_npm_can_install_and_what_the_user_linked_stay()
    {
        await user.Add("util");
        user.Write("../mine/package.json", """{"name": "util", "version": "9.0.0"}""");
        Directory.Delete(user.PathOf("node_modules/util"), recursive: true);
        Disk.SafeFiles.LinkFolder(user.PathOf("node_modules/util"), user.PathOf("../mine"));
        Assert.Null(await user.Installer.Restore());

        const string locked = """
            {"lockfileVersion": 3, "packages": {"": {"dependencies": {"g": "github:a/g"}},
              "node_modules/g": {"version": "1.0.0", "resolved": "git+ssh://git@127.0.0.1/a/g.git#abc"}}}
            """;
        user.WriteManifest("'dependencies': {'g': 'github:a/g'}");
        user.Write("package-lock.json", locked);
        await User.Fails(PackageErrors.Unsupported, user.Installer.Restore());
        user.Write("node_modules/g/package.json", """{"version": "1.0.0"}""");
        user.Write("node_modules/.package-lock.json", locked);
        Assert.Null(await user.Installer.Restore());

        user.Write("package-lock.json", """{"lockfileVersion": 1}""");
        Assert.Null(await user.Installer.Restore());
        Assert.Empty(user.Warnings);
    }
}
