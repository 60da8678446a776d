using System.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Development.Packages;

/// <summary>
/// Keeps a bundle that covers every package in the graph, and has the tabs reload only when a file that they hold
/// changes.
/// </summary>
internal sealed class PackageStore(DevProject project, IDevHost host)
{
    private const string CacheName = "packages.bin";

    private readonly Lock gate = new();
    private readonly Dictionary<string, string> servedHashes = [];
    private PackageBundle? bundle;
    private bool mayBeStale;

    /// <summary>What the bundle needs from the graph.</summary>
    public IEnumerable<DevKey> Externals =>
        bundle?.Externals.Select(id => DevKey.OfImport(id, project.Workspace.Kinds)) ?? [];

    /// <summary>
    /// The URL, and those of the files that it imports as far as they are known. It does not wait for a bundle.
    /// </summary>
    public List<string> WithImports(string url) => bundle?.WithImports(url) ?? [url];

    public Body? Serve(string url)
    {
        lock (gate)
        {
            Refresh();
            if (bundle?.Files.GetValueOrDefault(url) is not { } body)
                return null;
            servedHashes[url] = body.Hash;
            return body;
        }
    }

    /// <summary>
    /// Takes changed paths. Only the user's own CommonJS is watched among the inputs; for the rest, the settings
    /// change.
    /// </summary>
    public void Apply(IReadOnlyCollection<string> paths, bool settingsChanged)
    {
        lock (gate)
        {
            bool HasChanged(string input) => paths.Any(path => FilePath.IsInside(path, input));
            mayBeStale |=
                settingsChanged || (bundle is not null && (bundle.HasErrors || OwnInputs(bundle).Any(HasChanged)));
            if (project.IsComplete)
                Refresh();
        }
    }

    public void Refresh()
    {
        lock (gate)
        {
            project.Complete();
            var wanted = project.Use(graph =>
                graph.Notable.Where(node => node.Key.Role == DevRole.Package).Select(node => node.Key.Id).ToHashSet()
            );
            if (wanted.Count == 0)
                return;
            var current = bundle ?? PackageCache.Read(project.Project, CacheName, Key());
            if (
                current is not null
                && current.Entries.IsSupersetOf(wanted)
                && ((current == bundle && !mayBeStale) || current.IsFresh(Key()))
            )
            {
                mayBeStale = false;
                if (current != bundle)
                    Adopt(current);
                return;
            }

            // Leaving out what is no longer imported would move shared code, and cost a reload.
            if (bundle is { HasErrors: false })
                wanted.UnionWith(bundle.Entries.Where(id => File.Exists(id.Path)));
            Adopt(Build(wanted));
        }
    }

    private static IEnumerable<string> OwnInputs(PackageBundle bundle) =>
        bundle.Inputs.Select(input => input.Path).Where(path => !ModuleId.IsPackagePath(path));

    private string Key() =>
        ContentHash.Of(
            string.Join(
                '\n',
                [
                    PackageCache.ToolVersion,
                    project.Project.Root,
                    project.Settings.Stamp,
                    project.Settings.PackagesStamp,
                    .. project.Project.Defines.Env.Select(pair => $"{pair}"),
                ]
            )
        );

    private string ImporterOf(ModuleId entry) =>
        project.Use(graph =>
            graph.Reached.FirstOrDefault(node =>
                node.Links.Any(link => link.Target == new DevKey(entry, DevRole.Package))
            )
                is { } importer
                ? project.Project.NameOf(importer.Key.Id.Path)
                : "The app"
        );

    private PackageBundle Build(HashSet<ModuleId> entries)
    {
        var clock = Stopwatch.StartNew();
        var built = PackageBundler.Build(project.Workspace, Key(), entries, ImporterOf);
        mayBeStale = false;
        host.Report([.. built.Diagnostics.Except(bundle?.Diagnostics ?? [])]);
        if (built.HasErrors)
            return built;
        PackageCache.Write(project.Project, CacheName, built);
        host.Note(
            $"bundled {entries.Count} {(entries.Count == 1 ? "import" : "imports")} of packages in {clock.ElapsedMilliseconds} ms"
        );
        return built;
    }

    private void Adopt(PackageBundle next)
    {
        var old = bundle;
        bundle = next;
        project.Use(_ =>
        {
            project.SetRoots();
            return true;
        });
        foreach (var input in OwnInputs(next))
            host.Watch(FilePath.Directory(input), withAllBelow: false);

        // An entry that failed and is no longer imported has left nothing in a tab.
        var lostNothing = old is { HasErrors: true };
        if (
            servedHashes.All(served =>
                next.Files.TryGetValue(served.Key, out var body) ? body.Hash == served.Value : lostNothing
            )
        )
            return;
        servedHashes.Clear();
        host.Reload("the bundled packages changed");
    }
}
