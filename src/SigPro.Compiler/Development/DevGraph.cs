using System.Collections.Concurrent;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Development;

/// <summary>What changed in the graph since it was last asked.</summary>
/// <param name="Changed">Nodes of which a tab may hold an older body.</param>
/// <param name="Diagnostics">Those that are new.</param>
/// <param name="Folders">Folders that the graph has begun to depend on.</param>
internal sealed record GraphNews(
    List<DevNode> Changed,
    List<Diagnostic> Diagnostics,
    HashSet<(string Path, bool WithAllBelow)> Folders
);

/// <summary>
/// The live module graph: what the entries reach, loaded as far as it has been needed. <see cref="Find"/> and
/// <see cref="Uses"/> are for any thread, and the rest for one of the <see cref="Workers"/> at a time.
/// </summary>
internal sealed class DevGraph(DevCompiler compiler)
{
    private const string GoneHash = "";

    private readonly Dictionary<DevKey, DevNode> nodes = [];
    private readonly ConcurrentDictionary<string, DevNode> byUrl = [];
    private readonly InputIndex inputs = new();
    private readonly HashSet<DevNode> roots = [];
    private readonly Queue<DevNode> backlog = [];
    private GraphNews news = new([], [], []);
    private bool mayHaveOrphans;

    public DevCompiler Compiler { get; set; } = compiler;

    public IEnumerable<DevNode> Reached => nodes.Values.Where(node => node.IsReached);

    /// <summary>
    /// The few nodes that are looked at after every change: with faults or Tailwind, and pages, workers and bundled
    /// ones.
    /// </summary>
    public HashSet<DevNode> Notable { get; } = [];

    public bool IsComplete => backlog.Count == 0;

    public DevNode? Find(string url) => byUrl.TryGetValue(url, out var node) && node.IsReached ? node : null;

    public bool Uses(string file) => inputs.IsRead(file);

    /// <summary>
    /// What must be compiled again after these paths changed. The file cache must know of the changes already.
    /// </summary>
    public HashSet<DevNode> AffectedBy(IEnumerable<string> paths)
    {
        var affected = paths.SelectMany(path => inputs.Outdated(path, Compiler.Files)).ToHashSet();
        // A fault may have no input for its cause, as when a file was locked, and its hint may name any file.
        affected.UnionWith(Notable.Where(node => node.Compiled is { Diagnostics.Count: > 0 }));
        return affected;
    }

    public void SetRoots(IEnumerable<DevKey> keys)
    {
        var wanted = keys.Select(Reach).ToHashSet();
        mayHaveOrphans |= !roots.IsSubsetOf(wanted);
        roots.Clear();
        roots.UnionWith(wanted);
        Load([], deep: false);
    }

    /// <summary>Gives a body to the nodes, and to all that the browser fetches with them.</summary>
    public void Want(IEnumerable<DevNode> wanted)
    {
        var list = wanted.Where(node => node.IsReached).ToList();
        foreach (var node in list)
            node.IsWanted = true;
        Load(list.FindAll(node => node.NeedsLoad), deep: false);
    }

    /// <summary>Loads some of what only lazy imports reach.</summary>
    public void Crawl(int count)
    {
        var slice = new List<DevNode>();
        while (slice.Count < count && backlog.TryDequeue(out var node))
        {
            if (node.IsReached && node.NeedsLoad)
                slice.Add(node);
        }
        Load([.. slice.Distinct()], deep: false);
    }

    /// <summary>Compiles the nodes again, and all that they newly lead to.</summary>
    public void Reload(IEnumerable<DevNode> dirty) =>
        Load([.. dirty.Where(node => node.IsReached && node.Compiled is not null)], deep: true);

    /// <summary>Takes a result that was made outside the graph.</summary>
    public void Replace(DevNode node, Compiled compiled)
    {
        var next = new HashSet<DevNode>();
        Commit(node, compiled, next, deep: true);
        Load([.. next], deep: true);
    }

    /// <summary>The nodes and what they lead to, breadth first.</summary>
    public List<DevNode> Closure(IEnumerable<DevNode> start, bool eagerOnly)
    {
        var seen = new HashSet<DevNode>();
        var order = start.Where(seen.Add).ToList();
        for (var i = 0; i < order.Count; i++)
        {
            foreach (var link in order[i].Links)
            {
                if ((link.IsEager || !eagerOnly) && nodes.TryGetValue(link.Target, out var target) && seen.Add(target))
                    order.Add(target);
            }
        }
        return order;
    }

    public DevNode? NodeOf(DevKey key) => nodes.GetValueOrDefault(key) is { IsReached: true } node ? node : null;

    public GraphNews TakeNews()
    {
        var taken = news;
        news = new([], [], []);
        return taken;
    }

    private DevNode Reach(DevKey key)
    {
        if (!nodes.TryGetValue(key, out var node))
        {
            node = new(key, DevUrls.Of(Compiler.Project, key));
            nodes[key] = node;
            byUrl[node.Url] = node;
        }
        if (node.IsReached)
            return node;
        node.IsReached = true;
        backlog.Enqueue(node);
        Track(node, [OwnFile(node)]);
        return node;
    }

    private void Load(List<DevNode> wave, bool deep)
    {
        while (wave.Count > 0)
        {
            var results = Workers.Map(wave, node => Compiler.Compile(node.Key, node.Url, node.IsWanted));
            var next = new HashSet<DevNode>();
            foreach (var (node, compiled) in wave.Zip(results))
                Commit(node, compiled, next, deep);
            wave = [.. next.Where(node => node.NeedsLoad)];
        }
        if (mayHaveOrphans)
            Sweep();
        while (backlog.TryPeek(out var first) && !(first.IsReached && first.NeedsLoad))
            backlog.Dequeue();
    }

    private void Commit(DevNode node, Compiled compiled, HashSet<DevNode> next, bool deep)
    {
        var old = node.Compiled;
        if (old is not null && compiled.HasErrors)
        {
            // Tabs go on running the last good version, so all that it needs stays. A linked sheet keeps its rules too.
            var body = node.Key.Role == DevRole.Sheet && !compiled.IsGone ? old.Body ?? compiled.Body : compiled.Body;
            compiled = compiled with
            {
                Links = [.. compiled.Links.Union(old.Links)],
                Inputs = [.. compiled.Inputs.Union(old.Inputs.Where(input => input.Kind == InputKind.File))],
                MayNameClasses = old.MayNameClasses || compiled.MayNameClasses,
                Body = body,
            };
        }
        if (!compiled.IsGone)
            news.Diagnostics.AddRange(compiled.Diagnostics.Except(old?.Diagnostics ?? []));
        mayHaveOrphans |= old is not null && old.Links.Except(compiled.Links).Any();
        Store(node, compiled);

        if (node.IsWanted && (compiled.IsGone ? GoneHash : compiled.Body?.Hash) is { } hash && hash != node.KnownHash)
        {
            if (node.KnownHash is not null)
                news.Changed.Add(node);
            node.KnownHash = hash;
        }
        foreach (var link in compiled.Links)
        {
            var isNew = NodeOf(link.Target) is null;
            var target = Reach(link.Target);
            target.IsWanted |= node.IsWanted && link.IsEager;
            if (target.NeedsLoad && (target.IsWanted || !target.Key.IsCompiled || (deep && isNew)))
                next.Add(target);
        }
    }

    private static Input OwnFile(DevNode node) => new(InputKind.File, node.Key.Id.Path);

    private void Track(DevNode node, IReadOnlyList<Input> current)
    {
        foreach (var input in node.Inputs.Except(current))
            inputs.Remove(input, node);
        foreach (var input in current.Except(node.Inputs))
        {
            if (inputs.Add(input, node) && FolderToWatch(input, current) is { } folder)
                news.Folders.Add(folder);
        }
        node.Inputs = current;
    }

    private (string Path, bool WithAllBelow)? FolderToWatch(Input input, IReadOnlyList<Input> all)
    {
        var parent = FilePath.Directory(input.Path);
        // The folder at which a scan starts is watched with all below it, so that no new folder is missed.
        if (input.Kind == InputKind.Directory)
            return all.Any(other => other.Kind == InputKind.Directory && other.Path == parent)
                ? null
                : (input.Path, true);
        // The search for packages passes every folder up to the disk's root, and those are busy.
        var isOnTheWay =
            FilePath.IsInside(parent, Compiler.Project.Root) || FilePath.Name(input.Path) == "node_modules";
        return input.Kind == InputKind.File || !isOnTheWay ? (parent, false) : null;
    }

    private void Store(DevNode node, Compiled? compiled)
    {
        Track(node, compiled is null ? [] : [.. compiled.Inputs.Union([OwnFile(node)])]);
        node.Compiled = compiled;

        var isNotable =
            compiled is { Diagnostics.Count: > 0 } or { Tailwind: not null }
            || node.Key.Role is DevRole.Page or DevRole.Worker or DevRole.Package or DevRole.Runtime;
        if (compiled is not null && isNotable)
            Notable.Add(node);
        else
            Notable.Remove(node);
    }

    private void Sweep()
    {
        mayHaveOrphans = false;
        var reached = Closure(roots, eagerOnly: false).ToHashSet();
        foreach (var node in Reached.Where(node => !reached.Contains(node)).ToList())
        {
            node.IsReached = false;
            Store(node, null);
            if (node.KnownHash is not null)
                continue;
            nodes.Remove(node.Key);
            byUrl.TryRemove(new(node.Url, node));
        }
    }
}
