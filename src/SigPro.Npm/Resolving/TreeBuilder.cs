using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Disk;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Resolving;

/// <summary>Completes a tree, so that every dependency is met. What the tree holds already stays wherever it will do.</summary>
internal sealed class TreeBuilder
{
    private readonly Tree tree;
    private readonly Candidates candidates;
    private readonly ArchiveSource archives;
    private readonly Platform platform;
    private readonly IInstallLog log;
    private readonly WorkList work;
    private readonly Placer placer;
    private readonly HashSet<Node> locked;
    private readonly Dictionary<Edge, PackageException> failures = [];
    private readonly Dictionary<Node, PeerChooser> choosers = [];
    private readonly HashSet<Edge> renewed = [];

    public TreeBuilder(Tree tree, Candidates candidates, ArchiveSource archives, Platform platform, IInstallLog log)
    {
        this.tree = tree;
        this.candidates = candidates;
        this.archives = archives;
        this.platform = platform;
        this.log = log;
        work = new(node => OpenEdgesOf(node).ForEach(candidates.Prefetch));
        placer = new(tree, work, log);
        locked = [.. tree.Nodes];
    }

    /// <summary>The dependencies that the user has just added. They get the newest version, whatever is there.</summary>
    public IReadOnlyCollection<Edge> AskedFor { get; init; } = [];

    /// <summary>The names of the packages that get the newest version in range, wherever they are.</summary>
    public IReadOnlyCollection<string> Updated { get; init; } = [];

    public async Task Build()
    {
        CheckOverrides();
        tree.HasChanged |= AskedFor.Count + Updated.Count > 0;
        // A round can link a local project, or bring a package under an override. Those are work for the next one.
        while (Usage.Trace(tree).Where(node => OpenEdgesOf(node).Count > 0).ToList() is [_, ..] open)
        {
            // The root's dependencies get the top folders before those of any workspace.
            foreach (var node in open.Contains(tree.Root) ? [tree.Root] : open)
                work.AddAgain(node);
            while (work.Next() is { } node)
                await MeetDependencies(node);
        }
        Usage.Prune(tree);
        SettleFailures();
    }

    private List<Edge> OpenEdgesOf(Node node)
    {
        if (node.IsPinned || (node.Project is null && node.Manifest.HasShrinkwrap))
            return [];
        var bundled = node.Project is null ? node.Manifest.Bundled.ToList() : [];
        return [.. node.Edges.Values.Where(edge => !bundled.Contains(edge.Name) && IsOpen(edge))];
    }

    private bool IsOpen(Edge edge)
    {
        if (edge.IsWaived || failures.ContainsKey(edge))
            return false;
        if (edge.To is not { } present)
            return edge.Kind != EdgeKind.OptionalPeer;
        return !present.IsPinned
            && (!edge.IsMet || (IsToBeRenewed(edge) && present.Target is not { IsWorkspace: true }));
    }

    private bool IsToBeRenewed(Edge edge) =>
        !renewed.Contains(edge) && (AskedFor.Contains(edge) || Updated.Contains(edge.Name));

    private async Task MeetDependencies(Node node)
    {
        if (
            node.Project is null
            && node.Target is null
            && node.Children.Values.All(child => !child.IsPinned)
            && !locked.Contains(node)
        )
        {
            await PinnedPackages.Add(node, archives, platform);
        }

        var chosen = new List<(Edge Edge, Node Candidate)>();
        foreach (var edge in OpenEdgesOf(node))
        {
            if (await TryChoose(edge) is { } candidate)
                chosen.Add((edge, candidate));
            log.Progress("Resolving", candidates.Count, 0);
        }
        foreach (var (edge, candidate) in chosen.OrderBy(choice => choice.Edge.Name, NameOrder.Instance))
        {
            // A peer of an earlier one may have met this dependency, or taken the node's own place.
            if (node.Tree == tree && IsOpen(edge))
                placer.Place(edge, candidate, AskedFor.Contains(edge) && !renewed.Contains(edge));
            renewed.Add(edge);
        }
    }

    private async Task<Node?> TryChoose(Edge edge)
    {
        var node = edge.From;
        if (!choosers.TryGetValue(node, out var shared))
            choosers[node] = shared = new(candidates, node, node.IsUsersOwn);
        if (shared.AlreadyChosen(edge) is { } known)
            return known;
        try
        {
            if (edge.IsPeer)
                return NestedCopyFor(edge) ?? await shared.Choose(edge);
            choosers[node] = new(candidates, node, node.IsUsersOwn);
            return await choosers[node].Choose(edge);
        }
        catch (PackageException error) when (IsTolerable(error, edge))
        {
            failures[edge] = error;
            return null;
        }
    }

    // A fault of the network never drops a package from a new lock file, which would then lack it on every machine.
    private bool IsTolerable(PackageException error, Edge edge) =>
        error.Number is PackageErrors.NotFound or PackageErrors.Unsupported
        || (
            error.Number != PackageErrors.PeerConflict
            && edge.Kind == EdgeKind.Optional
            && edge.From.Project is null
            && locked.Contains(edge.From)
        );

    // An optional peer is content with a version that the tree has anyway.
    private Node? NestedCopyFor(Edge edge) =>
        edge.Kind == EdgeKind.OptionalPeer && !IsToBeRenewed(edge)
            ? tree.PackagesNamed(edge.Name)
                .Where(copy => !copy.IsPinned && copy.IsWithin(edge.From.Above ?? edge.From) && edge.Accepts(copy))
                .MinBy(copy => copy.Depth)
            : null;

    // Only the finished tree tells whether a package that cannot be had is needed.
    private void SettleFailures()
    {
        var usage = new Usage(tree);
        var open = failures
            .Where(failure =>
                failure.Key.From.Tree == tree
                && (failure.Key.To is null || !failure.Key.IsMet || AskedFor.Contains(failure.Key))
            )
            .ToList();
        foreach (var (edge, error) in open)
        {
            if (!edge.IsOptional && !usage.IsOptional(edge.From) || AskedFor.Contains(edge))
                throw error;
            if (locked.Contains(edge.From) && edge.From.Project is null)
                continue;
            log.Warn(
                error.At(edge.Place, "It is optional, and is left out.").ToDiagnostic(tree.Folder, Severity.Warning)
            );
        }
        foreach (
            var node in Usage.LostWith(
                open.Where(failure => !failure.Key.IsOptional).Select(failure => failure.Key.From)
            )
        )
            tree.Remove(node);
    }

    private void CheckOverrides()
    {
        if (tree.Root.Edges.Values.FirstOrDefault(edge => edge.Spec != edge.WrittenSpec) is not { } edge)
            return;
        throw new PackageException(
            PackageErrors.BadManifest,
            $"The override of \"{edge.Name}\" differs from the dependency itself.",
            $"Write \"${edge.Name}\" as the override, to use the dependency's range everywhere.",
            edge.Place
        );
    }
}
