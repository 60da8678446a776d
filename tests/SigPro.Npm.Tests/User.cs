using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Settings;

namespace SigPro.Npm.Tests;

/// <summary>Somebody with a home folder, a project in "app", and a registry on loopback. Nothing of this machine's own settings applies.</summary>
internal sealed class User : IInstallLog, IDisposable
{
    private readonly TempProject disk = new();

    public User(TestRegistry? registry, string? manifest = null)
    {
        Variables["HOME"] = Variables["USERPROFILE"] = disk.PathOf("home");
        Variables["SIGPROTOOL_CACHE"] = disk.PathOf("cache");
        Variables["npm_config_userconfig"] = disk.PathOf("home/.npmrc");
        Variables["npm_config_globalconfig"] = disk.PathOf("home/global-npmrc");
        Variables["npm_config_cache"] = disk.PathOf("npm-cache");
        Variables["npm_config_offline"] = "false";
        Variables["npm_config_fetch_retry_mintimeout"] = "1";
        if (registry is not null)
            Variables["npm_config_registry"] = registry.Address.AbsoluteUri;
        Directory.CreateDirectory(PathOf(""));
        if (manifest is not null)
            WriteManifest(manifest);
    }

    public Dictionary<string, string> Variables { get; } = [];

    public string? DefaultRegistry { get; set; }

    public ConcurrentQueue<Diagnostic> Warnings { get; } = [];

    public ConcurrentQueue<string> Said { get; } = [];

    public UserMachine Machine => new(Variables, DefaultRegistry);

    public Installer Installer => new(PathOf(""), Machine, this);

    public JsonObject Locked => JsonNode.Parse(Read("package-lock.json"))!["packages"]!.AsObject();

    public Dictionary<string, string?> Environment =>
        Variables.ToDictionary(variable => variable.Key, string? (variable) => variable.Value);

    public string PathOf(string relative) => disk.PathOf($"app/{relative}");

    public string Read(string relative) => disk.Read($"app/{relative}");

    public void Write(string relative, string text) => disk.Write($"app/{relative}", text);

    public void Replace(string relative, string oldText, string newText) =>
        disk.Replace($"app/{relative}", oldText, newText);

    /// <summary>The fields are members of package.json, with ' for ".</summary>
    public void WriteManifest(string fields, string folder = ".") =>
        Write(
            $"{folder}/package.json",
            JsonNode
                .Parse($"{{{fields.Replace('\'', '"')}}}")!
                .ToJsonString(
                    new()
                    {
                        WriteIndented = true,
                        NewLine = "\n",
                        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                    }
                ) + "\n"
        );

    public Task<InstallResult> Add(params string[] packages) => Installer.Add(packages, isDev: false, PathOf(""));

    public Task<ProcessResult> Sigpro(params string[] arguments) =>
        ChildProcess.Run(Cli.Executable, arguments, PathOf(""), Environment);

    public Task<ProcessResult> Npm(params string[] arguments)
    {
        string[] quiet = ["--no-audit", "--no-fund", "--no-update-notifier", "--ignore-scripts"];
        return ChildProcess.Run(
            OperatingSystem.IsWindows() ? "npm.cmd" : "npm",
            [.. arguments, .. quiet],
            PathOf(""),
            Environment
        );
    }

    /// <summary>The packages on the disk, as "a@1.0.0 a/b@2.0.0" for b inside a's node_modules.</summary>
    public string Installed() => string.Join(' ', PackagesIn(PathOf("node_modules"), "").Order(StringComparer.Ordinal));

    /// <summary>Every file of the project with its content, and every link with its target.</summary>
    public List<string> Snapshot() => [.. Describe(new(PathOf(""))).Order(StringComparer.Ordinal)];

    public void DeleteNodeModules() => Directory.Delete(PathOf("node_modules"), recursive: true);

    public static async Task<Diagnostic> Fails(int number, Task command)
    {
        var error = await Assert.ThrowsAsync<PackageException>(() => command);
        Assert.True(number == error.Number, $"SIG{error.Number}: {error.Message}");
        return error.ToDiagnostic("package.json");
    }

    public void Say(string message) => Said.Enqueue(message);

    public void Progress(string activity, int done, int total) => Said.Enqueue($"{activity} {done}/{total}");

    public void Warn(Diagnostic warning) => Warnings.Enqueue(warning);

    public void Dispose() => disk.Dispose();

    private static IEnumerable<string> PackagesIn(string folder, string prefix)
    {
        foreach (var package in Directory.Exists(folder) ? new DirectoryInfo(folder).GetDirectories() : [])
        {
            var name = prefix + package.Name;
            var inner = package.Name[0] switch
            {
                '.' => [],
                '@' => PackagesIn(package.FullName, $"{name}/"),
                _ when package.LinkTarget is not null => [$"{name}@link"],
                _ => PackagesIn(Path.Combine(package.FullName, "node_modules"), $"{name}/")
                    .Append(
                        $"{name}@{JsonNode.Parse(File.ReadAllText(Path.Combine(package.FullName, "package.json")))!["version"]}"
                    ),
            };
            foreach (var entry in inner)
                yield return entry;
        }
    }

    private IEnumerable<string> Describe(DirectoryInfo folder) =>
        folder
            .GetFileSystemInfos()
            .Where(entry => entry.Name is not (".sigpro-lock" or ".package-lock.json"))
            .SelectMany(entry =>
            {
                var name = Path.GetRelativePath(PathOf(""), entry.FullName);
                // The launchers of commands on Windows are written in other words than npm's.
                return OperatingSystem.IsWindows() && entry.Name == ".bin" ? []
                    : entry.LinkTarget is { } target
                        ? [$"{name} -> {Path.GetRelativePath(PathOf(""), Path.GetFullPath(target, folder.FullName))}"]
                    : entry is DirectoryInfo inner ? Describe(inner)
                    : [$"{name}: {File.ReadAllText(entry.FullName)}"];
            });
}
