using System.Reflection;
using System.Runtime.InteropServices;
using System.Security;

[assembly: AssemblyFixture(typeof(Machine))]

namespace SigPro.Packages.Tests.Support;

/// <summary>
/// A user's machine: the SDK, our packed packages as its feed, and no Node on PATH. Its home and package folders are
/// private, and like its projects they are outside the checkout, under a path with a space and an accent.
/// </summary>
public sealed class Machine : IAsyncLifetime
{
    private const string Home = "Zoë Smith";

    private readonly TempProject disk = new();

    public static string Packages { get; } =
        Path.GetFullPath(
            System.Environment.GetEnvironmentVariable("SIGPRO_TEST_PACKAGES") ?? Repository.PathOf("artifacts/packages")
        );

    public static string Version { get; } = Metadata("PackageVersion");

    public static bool HasNativeCli =>
        File.Exists(Path.Combine(Packages, $"SigPro.Cli.{RuntimeInformation.RuntimeIdentifier}.{Version}.nupkg"));

    /// <summary>The only npm registry that this machine knows.</summary>
    public TestRegistry Registry { get; } = new TestRegistry().PublishPinnedTools();

    public Dictionary<string, string?> Environment =>
        new(Registry.VariablesFor(disk.PathOf($"{Home}/cache")))
        {
            ["PATH"] = PathWithoutNode(),
            ["DOTNET_CLI_HOME"] = disk.PathOf(Home),
            ["NUGET_PACKAGES"] = disk.PathOf($"{Home}/packages"),
            ["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "false",
            ["DOTNET_CLI_UI_LANGUAGE"] = "en",
            ["DOTNET_WATCH_SUPPRESS_LAUNCH_BROWSER"] = "1",
            ["MSBUILDDISABLENODEREUSE"] = "1",
        };

    public async ValueTask InitializeAsync()
    {
        var templates = Path.Combine(Packages, $"SigPro.Templates.{Version}.nupkg");
        if (!File.Exists(templates))
        {
            throw new FileNotFoundException(
                $"Run ./build.sh pack {Packages} first, or set SIGPRO_TEST_PACKAGES.",
                templates
            );
        }
        disk.Write(
            "nuget.config",
            $"""
            <configuration>
              <packageSources>
                <clear />
                <add key="ours" value="{SecurityElement.Escape(Packages)}" />
                <add key="others" value="{SecurityElement.Escape(Metadata("PackageRoot"))}" />
              </packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="ours"><package pattern="SigPro.*" /></packageSource>
                <packageSource key="others"><package pattern="*" /></packageSource>
              </packageSourceMapping>
            </configuration>
            """
        );
        (await Folder("").Dotnet("new", "install", templates)).Succeeded();
    }

    public async ValueTask DisposeAsync()
    {
        await Registry.DisposeAsync();
        disk.Dispose();
    }

    public UserProject Folder(string name) => new(this, disk, Path.Combine(Home, name));

    public async Task<UserProject> New(string name, params string[] options)
    {
        var project = Folder(name);
        (await project.Dotnet(["new", "sigpro", "--no-update-check", "--no-restore", .. options])).Succeeded();
        return project;
    }

    private static string Metadata(string key) =>
        typeof(Machine)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == key)
            .Value!;

    private static string PathWithoutNode()
    {
        string[] names = ["node", "npm", "node.exe", "npm.cmd"];
        var folders = System
            .Environment.GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Where(folder => !names.Any(name => File.Exists(Path.Combine(folder, name))));
        var dotnetRoot = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        return string.Join(Path.PathSeparator, folders.Prepend(dotnetRoot));
    }
}
