using SigPro.Compiler.Bundling;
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

    public async ValueTask<Body?> Find(string url) => (await bundle).Files.GetValueOrDefault(url);

    /// <summary>The URL, and those of the files that it imports.</summary>
    public IEnumerable<string> WithImports(string url) => bundle.Result.WithImports(url);

    private static PackageBundle Build(Workspace served)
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
            },
            workspace.Context(bag)
        ) ?? throw new InvalidOperationException($"The runtime does not build:\n{string.Join('\n', bag.ToList())}");

        var built = new PackageBundle(PackageCache.ToolVersion, [.. names.Keys], [], [], [], []);
        built.AddFiles(output, DevUrls.Runtime);
        PackageCache.Write(served.Project, CacheName, built);
        return built;
    }
}
