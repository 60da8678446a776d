using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Development;
using SigPro.Compiler.Development.Hot;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Routes;
using SigPro.DevServer.Backend;
using SigPro.DevServer.Files;
using SigPro.DevServer.Hosting;
using SigPro.DevServer.Sockets;
using SigPro.DevServer.Watching;

namespace SigPro.DevServer;

/// <summary>Joins the disk to the tabs: changes go from the watcher through the project to the sockets.</summary>
internal sealed class DevSession : IDevHost, IDisposable
{
    // Lazy pages are crawled once the first page has had the cores to itself.
    private static readonly TimeSpan CrawlDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ReleaseDelay = TimeSpan.FromSeconds(3);

    private readonly ServerLog log;
    private readonly ChangeQueue changes;
    private readonly ProjectWatcher watcher;
    private readonly Dictionary<string, IReadOnlyList<Diagnostic>> shownErrors = [];
    private bool servedStandIn;

    public DevSession(DevSettings settings, bool poll, ServerLog log)
    {
        this.log = log;
        Project = new(settings, this);
        changes = new(path => Project.Uses(path) || ServedFiles.Contains(path));
        watcher = new(settings.Project.Root, changes.Add, log.Info);
        Started = Workers.RunAsync(() =>
        {
            // Watch first, so that no save falls between reading a file and watching it.
            watcher.Start(poll);
            settings.Workspace.Files.RefreshAll();
            Project.Start();
            _ = Workers.RunAsync(FollowChanges);
            _ = Prepare(Project.NeedsWholeGraph ? TimeSpan.Zero : CrawlDelay);
            return true;
        });
    }

    /// <summary>Tells of each path that may have changed, once the tabs have their update.</summary>
    public event Action<string>? Changed;

    /// <summary>Ends when the first page's modules are ready. Kestrel starts meanwhile.</summary>
    public Task Started { get; }

    public DevProject Project { get; }

    public SocketHub Sockets { get; } = new();

    public ServedFiles ServedFiles { get; } = new();

    private string Root => Project.Project.Root;

    public void Update(IReadOnlyList<DevNode> nodes)
    {
        var sheets = nodes.ToLookup(node => node.Key.Role == DevRole.Sheet);
        var modules = sheets[false].Select(node => (node.Url, node.KnownHash == "" ? null : node.KnownHash));
        Sockets.Broadcast(HotMessages.Update(modules, sheets[true].Select(node => node.Url)));
        log.Info(
            $"update {Project.Project.NameOf(nodes[0].Key.Id.Path)}{(nodes.Count > 1 ? $" and {nodes.Count - 1} more" : "")}"
        );
    }

    public void Reload(string reason)
    {
        Sockets.Broadcast(HotMessages.Reload(reason));
        log.Info($"reload: {reason}");
    }

    public void ShowErrors(string topic, IReadOnlyList<Diagnostic> errors)
    {
        lock (shownErrors)
        {
            if (errors.SequenceEqual(shownErrors.GetValueOrDefault(topic) ?? []))
                return;
            shownErrors[topic] = errors;
            Sockets.Post(topic, HotMessages.Errors(topic, errors, Root));
        }
    }

    public void Report(IReadOnlyList<Diagnostic> diagnostics) => log.Report(diagnostics);

    public void Note(string text) => log.Info(text);

    public void Watch(string folder, bool withAllBelow) => watcher.Add(new(folder, withAllBelow));

    /// <summary>
    /// Shows the backend's errors in the overlay. Only its own pages, and those that stand in for them, are ever
    /// reloaded for it.
    /// </summary>
    public void Follow(BackendState backend)
    {
        backend.Changed += () =>
        {
            ShowErrors("backend", backend.Errors);
            if (backend.Errors.Count == 0 && Interlocked.Exchange(ref servedStandIn, false))
                Reload("the backend is starting again");
        };
        backend.ViewsChanged += () =>
        {
            if (Project.HasAddedEntries)
                Reload("a Razor file changed");
        };
    }

    /// <summary>The routes of the pages folder, such as <c>/users/:id</c>.</summary>
    public async ValueTask<IEnumerable<string>> ReadRoutes()
    {
        var context = Project.Workspace.Context(new()).WithNewRecord(new());
        var table = await Workers.RunAsync(() => RouteTable.Scan(context));
        return table.Routes.Select(route => route.Path);
    }

    public void ReloadWhenBackendRecovers() => servedStandIn = true;

    public void Dispose()
    {
        watcher.Dispose();
        changes.Dispose();
    }

    private async Task Prepare(TimeSpan delay)
    {
        await Task.Delay(delay);
        await Workers.RunAsync(() => Survive(Project.Prepare));
        await Task.Delay(ReleaseDelay);
        Garbage.Release();
    }

    private bool FollowChanges()
    {
        while (changes.Take() is { } paths)
            Survive(() => Apply(paths));
        return true;
    }

    private void Apply(HashSet<string> paths)
    {
        Project.Apply(paths);
        var urls = ServedFiles.TakeChanged(paths);
        if (urls.Find(url => !url.EndsWith(OutputFile.StyleExtension, StringComparison.OrdinalIgnoreCase)) is { } other)
            Reload($"{other} changed");
        else if (urls.Count > 0)
            Sockets.Broadcast(HotMessages.Update([], urls));
        foreach (var path in paths)
            Changed?.Invoke(path);
    }

    private bool Survive(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            log.Fault(error);
            return false;
        }
    }
}
