using System.Text;
using System.Text.Json;
using SigPro.Compiler.Bundling;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Development.Packages;

/// <summary>
/// The runtime and the hot-reload client as a few files instead of eighty, since a browser spends milliseconds on each.
/// It depends on no setting, and is made in the background while the server starts.
/// </summary>
internal sealed class RuntimeBundle(Workspace served)
{
    private const string CacheName = "runtime.bin";

    private readonly Task<PackageBundle> bundle = Workers.RunAsync(() =>
        PackageCache.Read(served.Project, CacheName, PackageCache.ToolVersion) ?? Build(served)
    );

    // Only the browser's tools ask for these, so a start does not pay for them.
    private readonly Lazy<Task<Dictionary<string, Body>>> maps = new(() => Workers.RunAsync(() => BuildMaps(served)));

    /// <summary>The UI kit's sources, in which Tailwind looks for classes.</summary>
    public IReadOnlyList<SourceText> KitSources =>
        field ??= [
            .. served
                .Files.Walk(FilePath.Child(EmbeddedRuntime.Root, "ui"))
                .Select(path => served.Files.ReadText(path, new()))
                .OfType<SourceText>(),
        ];

    /// <summary>All files of a bundle lie in one folder.</summary>
    public static string NameOf(string entry) =>
        FilePath.Name(entry) == "index.js" && FilePath.Parent(entry) != EmbeddedRuntime.Root
            ? $"{FilePath.Name(FilePath.Directory(entry))}.js"
            : FilePath.Name(entry);

    public static bool BringsKit(DevKey key) =>
        key.Role == DevRole.Runtime && NameOf(key.Id.Path) is "ui.js" or "plugins.js";

    public async ValueTask<Body?> Find(string url)
    {
        var files = (await bundle).Files;
        if (!url.EndsWith(DevSourceMap.Extension, StringComparison.Ordinal))
            return files.GetValueOrDefault(url);
        var isKnown = files.ContainsKey(url[..^DevSourceMap.Extension.Length]);
        return isKnown ? (await maps.Value).GetValueOrDefault(url) : null;
    }

    /// <summary>The URL, and those of the files that it imports.</summary>
    public IEnumerable<string> WithImports(string url) => bundle.Result.WithImports(url);

    private static PackageBundle Build(Workspace served)
    {
        var (output, entries) = Bundle(served, withMaps: false);
        var built = new PackageBundle(PackageCache.ToolVersion, entries, [], [], [], []);
        built.AddFiles(output, DevUrls.Runtime);
        foreach (var (url, body) in built.Files.ToList())
            built.Files[url] = Body.Of([.. body.Bytes, .. Encoding.UTF8.GetBytes(DevSourceMap.Comment(url))]);
        PackageCache.Write(served.Project, CacheName, built);
        return built;
    }

    // A build with maps gives the same code, but other hashes in the names of shared files. So files go by their modules.
    private static Dictionary<string, Body> BuildMaps(Workspace served)
    {
        static string ModulesOf(OutputFile script) =>
            script.Shares.Count > 0 ? string.Join(' ', script.Shares.Select(share => share.Module)) : script.Name;

        var mapped = Bundle(served, withMaps: true).Output.Files;
        var names = mapped.Where(file => file.Kind == OutputKind.Script).ToDictionary(ModulesOf, file => file.Name);
        Dictionary<string, Body> maps = [];
        foreach (
            var script in Bundle(served, withMaps: false).Output.Files.Where(file => file.Kind == OutputKind.Script)
        )
        {
            var map = mapped.Single(file => file.Name == names[ModulesOf(script)] + DevSourceMap.Extension);
            maps[DevUrls.Runtime + FilePath.Name(script.Name) + DevSourceMap.Extension] = Body.Of(
                WithIgnoreList(map.Bytes)
            );
        }
        return maps;
    }

    /// <summary>Has a debugger step over the runtime, and leave it out of stacks.</summary>
    private static string WithIgnoreList(byte[] map)
    {
        using var document = JsonDocument.Parse(map);
        var all = string.Join(',', Enumerable.Range(0, document.RootElement.GetProperty("sources").GetArrayLength()));
        return $"{{\"ignoreList\":[{all}],\"x_google_ignoreList\":[{all}],{Encoding.UTF8.GetString(map.AsSpan(1))}";
    }

    private static (BuildOutput Output, HashSet<ModuleId> Entries) Bundle(Workspace served, bool withMaps)
    {
        var bag = new DiagnosticBag();
        var noVariables = new Dictionary<string, string>();
        var workspace = served.Open(
            new("/")
            {
                FileSystem = new MemoryFileSystem(),
                IsDev = true,
                Base = "./",
                Variables = noVariables,
            },
            new()
        );
        var exported = workspace
            .Resolver.Packages.At(EmbeddedRuntime.Root)!
            .Exports!.Items.Select(export => export["default"]?.String)
            .OfType<string>();
        var names = exported
            .Select(path => new ModuleId(FilePath.Combine(EmbeddedRuntime.Root, path)))
            .Union([DevKey.Client.Id, DevKey.Loader.Id])
            .ToDictionary(id => id, id => NameOf(id.Path));
        var output = workspace.Bundler.Build(
            new([.. names.Keys])
            {
                Minify = false,
                IsForPage = false,
                FileNames = names,
                SourceMap = withMaps,
            },
            workspace.Context(bag)
        ) ?? throw new InvalidOperationException($"The runtime does not build:\n{string.Join('\n', bag.ToList())}");
        return (output, [.. names.Keys]);
    }
}
