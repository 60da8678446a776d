using SigPro.Npm.Disk;
using SigPro.Npm.Projects;
using SigPro.Npm.Registry;
using SigPro.Npm.Resolving;
using SigPro.Npm.Settings;
using SigPro.Npm.Specs;
using SigPro.Npm.Trees;

namespace SigPro.Npm;

/// <summary>The steps that the commands are made of: read a tree, complete it, put it on the disk, save it.</summary>
internal sealed class InstallRun : IDisposable
{
    private readonly IInstallLog log;
    private readonly RegistryClient registry;
    private readonly Lazy<LockFile?> lockFile;

    public InstallRun(string root, UserMachine machine, IInstallLog log)
    {
        this.log = log;
        Project = new(root);
        Settings = new(root, machine);
        registry = new(Settings, log);
        lockFile = new(() => LockFile.Read(root));
    }

    public NpmProject Project { get; }

    public NpmSettings Settings { get; }

    public Tree EmptyTree() => new(Project, Settings.IgnoresPeers);

    public Tree LockedTree()
    {
        var tree = EmptyTree();
        lockFile.Value?.LoadInto(tree);
        return tree;
    }

    public Tree FrozenTree()
    {
        const string cure = "Run \"dotnet sigpro install\" without --frozen, and commit the lock file.";
        if (lockFile.Value is null)
        {
            throw new PackageException(
                PackageErrors.StaleLockFile,
                "There is no lock file.",
                cure,
                PackageException.PlaceOf(LockFile.PathIn(Project.Folder))
            );
        }
        var tree = LockedTree();
        Usage.Prune(tree);
        if (FirstUnmet(tree) is not { } edge)
            return tree;
        throw new PackageException(PackageErrors.StaleLockFile, Mismatch(edge), cure, edge.Place);
    }

    /// <summary>A dependency that the lock file does not serve. A peer of a package does not count, as npm may have been told to ignore it.</summary>
    public static Edge? FirstUnmet(Tree tree) =>
        Usage
            .Trace(tree)
            .Where(node => node.Project is not null || !(node.IsPinned || node.Manifest.HasShrinkwrap))
            .SelectMany(node => node.Edges.Values)
            .FirstOrDefault(edge =>
                !edge.IsMet
                && (edge.From.Project is not null || !(edge.IsPeer || edge.From.Manifest.Bundled.Contains(edge.Name)))
            );

    public static string Mismatch(Edge edge) =>
        $"The lock file does not match package.json: {edge}{(edge.IsOverridden ? ", which is overridden" : "")}, and it has {edge.To?.ToString() ?? "none"}.";

    public Candidates CandidatesFor(Tree tree) => new(tree, registry);

    public Task Complete(
        Tree tree,
        IReadOnlyCollection<Edge>? askedFor = null,
        IReadOnlyCollection<string>? updated = null
    )
    {
        Settings.CheckLayout();
        return new TreeBuilder(tree, CandidatesFor(tree), new(registry), Platform.Of(Settings), log)
        {
            AskedFor = askedFor ?? [],
            Updated = updated ?? [],
        }.Build();
    }

    public NodeModules Compare(Tree tree, Usage usage, bool keepsLinks = false) =>
        new(tree, usage.InstalledOn(Platform.Of(Settings)), keepsLinks);

    public async Task<InstallResult> Install(Tree tree, bool keepsLinks = false)
    {
        Settings.CheckLayout();
        var usage = new Usage(tree);
        var folder = Compare(tree, usage, keepsLinks);
        using var staging = new Staging(tree, registry, log);
        await folder.Update(staging, usage, new(tree, usage, Settings));
        WarnOfScripts(folder.Missing);
        return new(folder.Missing.Count, folder.Surplus.Count, folder.Count);
    }

    public async Task<InstallResult> InstallAndSave(Tree tree)
    {
        var result = await Install(tree);
        if (Settings.Flag("package-lock") != false)
            new LockWriter(tree, new(tree), Settings).Save(ReadableLockFile());
        foreach (var file in Project.Workspaces.Values.Append(Project.Root))
            file.Save();
        return result;
    }

    public void Dispose() => registry.Dispose();

    // An update of everything needs nothing from the old lock file, and so replaces one that cannot be read.
    private LockFile? ReadableLockFile()
    {
        try
        {
            return lockFile.Value;
        }
        catch (PackageException)
        {
            return null;
        }
    }

    private void WarnOfScripts(List<Node> installed)
    {
        var names = installed
            .Where(node => node.Target is null && node.Manifest.HasInstallScript)
            .Select(node => node.PackageName)
            .Distinct()
            .ToList();
        if (names.Count > 0)
            log.Say($"Install scripts are never run. These packages have one: {string.Join(", ", names)}.");
    }
}
