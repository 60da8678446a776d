using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Development.Hot;
using SigPro.Compiler.Development.Packages;
using SigPro.Compiler.Projects;

namespace SigPro.Compiler.Development;

/// <summary>
/// A project under the dev server: it answers for URLs, takes changes from the disk, and tells its host what tabs must
/// know. For any of the <see cref="Workers"/>. One lock guards the graph; Tailwind and the bundler, which are slow, run
/// outside it.
/// </summary>
internal sealed class DevProject
{
    private const int CrawlSlice = 32;

    private readonly Lock gate = new();

    private readonly IDevHost host;
    private readonly DevGraph graph;
    private readonly TailwindSheets tailwind;
    private readonly HashSet<DevKey> addedEntries = [];
    private readonly string startId = Guid.NewGuid().ToString();
    private IReadOnlyList<Diagnostic> settingsFaults = [];
    private int waiting;

    public DevProject(DevSettings settings, IDevHost host)
    {
        Settings = settings;
        this.host = host;
        graph = new(new(settings.Workspace));
        tailwind = new(this);
        Packages = new(this, host);
        Runtime = new(settings.Workspace);
    }

    public DevSettings Settings { get; private set; }

    public Project Project => Settings.Project;

    public Workspace Workspace => Settings.Workspace;

    public PackageStore Packages { get; }

    public RuntimeBundle Runtime { get; }

    /// <summary>Whether a page of the backend has named a script or a style sheet.</summary>
    public bool HasAddedEntries => addedEntries.Count > 0;

    public bool IsComplete => graph.IsComplete;

    private IEnumerable<DevKey> EntryKeys => Workspace.Entries.Select(path => DevKey.OfEntry(path, Workspace.Kinds));

    /// <summary>Loads what the first page needs.</summary>
    public void Start() =>
        Use(_ =>
        {
            SetRoots();
            graph.Want(EntryKeys.Select(graph.NodeOf).OfType<DevNode>());
            return true;
        });

    /// <summary>Loads all that lazy imports reach, a slice at a time, and lets requests and saves go first.</summary>
    public bool Complete()
    {
        while (!Use(_ => Crawl()))
        {
            Garbage.CollectIfMuch();
            SpinWait.SpinUntil(() => Volatile.Read(ref waiting) == 0, TimeSpan.FromMilliseconds(50));
        }
        return true;

        bool Crawl()
        {
            graph.Crawl(CrawlSlice);
            return graph.IsComplete;
        }
    }

    /// <summary>Does ahead of the browser what it has not asked for yet.</summary>
    public void Prepare()
    {
        Complete();
        Packages.Refresh();
        tailwind.Refresh();
    }

    /// <summary>Whether the first page cannot be drawn before the whole graph is known.</summary>
    public bool NeedsWholeGraph =>
        Use(_ =>
            graph.Notable.Any(node => node.Key.Role == DevRole.Package || node.Compiled is { Tailwind: not null })
        );

    /// <summary>What the graph has reached so far under this URL. It never waits.</summary>
    public DevNode? Find(string url) => graph.Find(url);

    /// <summary>Whether a module or a setting was read from the file. It never waits.</summary>
    public bool Uses(string file) => graph.Uses(file) || Workspace.SettingsFiles.Inputs.HasRead(file);

    /// <summary>Null when the node is no longer reached.</summary>
    public Body? BodyOf(DevNode node)
    {
        var compiled = Use(_ =>
        {
            graph.Want([node]);
            return node.Compiled;
        });
        return compiled is { Body: null, Tailwind: not null } ? tailwind.Render(node) : compiled?.Body;
    }

    public HotScript? ScriptOf(DevNode node) =>
        node.Key.Role is DevRole.Module or DevRole.Worker ? graph.Compiler.Script(node.Key, node.Url) : null;

    /// <summary>The URLs of the modules that the browser needs before it can run this.</summary>
    public List<string> Preloads(DevNode node)
    {
        var keys = Use(_ =>
        {
            graph.Want([node]);
            return graph.Closure([node], eagerOnly: true).ConvertAll(needed => (needed.Key.Role, needed.Url));
        });
        IEnumerable<(DevRole Role, string Url)> own =
        [
            (DevRole.Runtime, DevUrls.Of(Project, DevKey.Client)),
            (DevRole.Runtime, DevUrls.Of(Project, DevKey.Loader)),
        ];
        return
        [
            .. own.Concat(keys)
                .SelectMany(needed =>
                    needed.Role switch
                    {
                        DevRole.Runtime => Runtime.WithImports(needed.Url),
                        DevRole.Package => Packages.WithImports(needed.Url),
                        DevRole.Module => [needed.Url],
                        _ => [],
                    }
                )
                .Distinct(),
        ];
    }

    public string RenderPage(DevNode node, string prefix)
    {
        var preloads = Preloads(node);
        return node.Compiled?.Page is { } page
            ? DevPage.Render(Workspace, page, prefix, preloads, tailwind.Candidates)
            : DevPage.Blank(Project, prefix);
    }

    /// <summary>Makes a file an entry for as long as the server runs, because a page of the backend names it.</summary>
    public DevNode AddEntry(DevKey key) =>
        Use(_ =>
        {
            if (addedEntries.Add(key))
                SetRoots();
            return graph.NodeOf(key)!;
        });

    /// <summary>
    /// Stands for all that a tab cannot take without a reload. It outlasts a restart, unless entries were added, which
    /// do not.
    /// </summary>
    public string Stamp() =>
        Use(_ =>
            ContentHash.Of(
                string.Join(
                    ' ',
                    [
                        Settings.Stamp,
                        Settings.PackagesStamp,
                        HasAddedEntries ? startId : "",
                        .. EntryKeys.Where(key => key.Role == DevRole.Page).Select(key => graph.NodeOf(key)?.KnownHash),
                    ]
                )
            )
        );

    /// <summary>Takes paths that may have changed. A folder stands for all in it.</summary>
    public void Apply(IReadOnlyCollection<string> paths)
    {
        var settingsChanged = Use(_ =>
        {
            foreach (var path in paths)
                Workspace.Files.Refresh(path);
            return Settings.IsOutdatedBy(paths);
        });
        var reopened =
            settingsChanged || settingsFaults.Any(fault => fault.Severity == Severity.Error) ? Reopen() : null;
        Use(_ =>
        {
            if (reopened is null)
                graph.Reload(graph.AffectedBy(paths));
            else
                Adopt(reopened);
            return true;
        });
        Packages.Apply(paths, reopened is not null);
        tailwind.Refresh();
        Garbage.CollectIfMuch();
    }

    /// <summary>Runs under the lock, and then passes on what that changed.</summary>
    public T Use<T>(Func<DevGraph, T> work)
    {
        Interlocked.Increment(ref waiting);
        lock (gate)
        {
            Interlocked.Decrement(ref waiting);
            var result = work(graph);
            Publish(graph.TakeNews());
            return result;
        }
    }

    /// <summary>Sets the entries again, as the bundle of packages adds to them.</summary>
    public void SetRoots() => graph.SetRoots([.. EntryKeys, .. addedEntries, .. Packages.Externals]);

    private DevSettings? Reopen()
    {
        var bag = new DiagnosticBag();
        var settings = DevSettings.Open(Workspace.Open, Workspace.Options, bag);
        host.Report([.. bag.ToList().Except(settingsFaults)]);
        settingsFaults = bag.ToList();
        host.ShowErrors("settings", settingsFaults);
        return bag.HasErrors ? null : settings;
    }

    private void Adopt(DevSettings settings)
    {
        var mustReload = settings.Stamp != Settings.Stamp;
        Settings = settings;
        graph.Compiler = new(settings.Workspace);
        SetRoots();
        graph.Reload([.. graph.Reached]);
        Start();
        if (mustReload)
            host.Reload("sigpro.json or an env file changed");
    }

    private void Publish(GraphNews news)
    {
        if (news.Changed.Count > 0)
            Announce([.. news.Changed.Distinct()]);
        foreach (var (folder, withAllBelow) in news.Folders)
            host.Watch(folder, withAllBelow);
        if (news.Diagnostics.Count > 0)
            host.Report([.. news.Diagnostics.Distinct()]);

        // A module of the page shows its own errors. These have no way to.
        var mute = graph.Notable.Where(node => node.Key.Role is DevRole.Page or DevRole.Sheet).Union(InWorkers());
        host.ShowErrors(
            "files",
            [
                .. mute.Where(node => node is { IsWanted: true, Compiled.IsGone: false })
                    .SelectMany(node => node.Compiled!.Diagnostics),
            ]
        );
    }

    private void Announce(List<DevNode> changed)
    {
        var inWorkers = InWorkers().ToHashSet();
        // Neither a page nor a worker can be updated in place, and a reload would find nothing in the place of a broken
        // one.
        var blocking = changed.Find(node =>
            node.Key.Role == DevRole.Page
                ? node.Compiled is { IsGone: false }
                : inWorkers.Contains(node) && node.Compiled is { HasErrors: false }
        );

        // Hot reload keeps the state of our own runtime only. Style sheets need none of that.
        if (Project.ReplacesRuntime)
            blocking ??= changed.Find(node =>
                node.Compiled is { HasErrors: false } && !Project.FileTypes.Is(node.Key.Id.Path, FileTraits.Style)
            );
        if (blocking is not null)
            host.Reload($"{Project.NameOf(blocking.Key.Id.Path)} changed");
        else
            host.Update(changed);
    }

    private List<DevNode> InWorkers() =>
        graph.Closure(
            graph.Notable.Where(node => node is { IsWanted: true, Key.Role: DevRole.Worker }),
            eagerOnly: false
        );
}
