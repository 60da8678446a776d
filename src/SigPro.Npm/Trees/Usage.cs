using SigPro.Npm.Specs;
using SigPro.Npm.Text;

namespace SigPro.Npm.Trees;

/// <summary>Why each package of a finished tree is there. A package is "dev" if every way to it passes a dev dependency.</summary>
internal sealed class Usage(Tree tree)
{
    private static readonly string[] Flags = ["dev", "optional", "devOptional", "peer", "extraneous"];

    private readonly HashSet<Node> needed = [.. Needed(tree)];
    private readonly HashSet<Node> withoutDev = Reach.FromRoot(tree, edge => edge.Kind != EdgeKind.Dev);
    private readonly HashSet<Node> withoutOptional = Reach.FromRoot(tree, edge => !edge.IsOptional);
    private readonly HashSet<Node> withoutEither = Reach.FromRoot(tree, edge =>
        edge.Kind != EdgeKind.Dev && !edge.IsOptional
    );
    private readonly HashSet<Node> withoutPeers = Reach.FromRoot(tree, edge => !edge.IsPeer);

    public bool IsOptional(Node node) => !withoutOptional.Contains(node);

    /// <summary>The flags that the lock file gives a package.</summary>
    public IEnumerable<string> FlagsOf(Node node) =>
        // Versions of npm differ on some flags. That is no reason to rewrite a lock file.
        tree.IsLocked
        && !tree.HasChanged
        && node.Project is null
            ? Flags.Where(node.Manifest.Json.Flag)
        : needed.Contains(node) ? FlagsOfNeeded(node)
        : ["extraneous"];

    private IEnumerable<string> FlagsOfNeeded(Node node)
    {
        var isDev = !withoutDev.Contains(node);
        if (isDev)
            yield return "dev";
        if (IsOptional(node))
            yield return "optional";
        if (!isDev && !IsOptional(node) && !withoutEither.Contains(node))
            yield return "devOptional";
        if (!withoutPeers.Contains(node))
            yield return "peer";
    }

    /// <summary>
    /// Lists what the root needs, and tells each package why it is there and which overrides apply to it. A package
    /// that is reached in several ways is under the most specific of them.
    /// </summary>
    public static List<Node> Trace(Tree tree)
    {
        var found = new List<Node> { tree.Root };
        var seen = new HashSet<Node> { tree.Root };
        void Visit(Node node, Edge? reason, OverrideRule? rule)
        {
            var isRefined = rule is not null && (node.Overrides is null || rule.Refines(node.Overrides));
            if (isRefined)
                node.Overrides = rule;
            node.Reason ??= reason;
            if (seen.Add(node) || isRefined)
                found.Add(node);
        }
        for (var index = 0; index < found.Count; index++)
        {
            var node = found[index];
            if (node.Target is { } target && target != tree.Root)
                Visit(target, node.Reason, node.Overrides);
            foreach (var edge in node.Edges.Values)
            {
                if (edge.To is { } to && edge.Kind != EdgeKind.OptionalPeer)
                    Visit(to, edge, edge.Rule);
            }
        }
        return [.. found.Distinct()];
    }

    /// <summary>Removes what nothing needs. Like npm, it does so only when a locked tree has changed.</summary>
    public static void Prune(Tree tree)
    {
        if (!tree.IsLocked || !tree.HasChanged)
            return;
        foreach (var node in tree.Nodes.Except(Needed(tree)).Where(node => !node.IsBundled).ToList())
            tree.Remove(node);
    }

    // To be an optional peer is no reason to stay.
    private static List<Node> Needed(Tree tree) =>
        Reach.From([tree.Root], node =>
            node.Edges.Values.Where(edge => edge.Kind != EdgeKind.OptionalPeer)
                .Select(edge => edge.To)
                .Concat([node.Target, node.Parent])
        );

    /// <summary>The optional packages that cannot be had, with those that need them and those that only they need.</summary>
    public static HashSet<Node> LostWith(IEnumerable<Node> unavailable)
    {
        var broken = Reach
            .From(unavailable, node => node.Incoming.Where(edge => !edge.IsOptional).Select(edge => edge.From))
            .ToHashSet();
        return
        [
            .. Reach
                .NeededOnlyBy(broken, edge => edge.To is { } to && !broken.Contains(to))
                .SelectMany(Tree.WithDescendants),
        ];
    }

    /// <summary>The packages and links that belong into node_modules on this platform.</summary>
    public List<Node> InstalledOn(Platform platform)
    {
        var packages = tree.Nodes.Where(node => node.Project is null).ToList();
        var foreign = packages
            .Where(node => node.Target is null && !node.IsBundled && !platform.Runs(node.Manifest))
            .ToList();
        if (foreign.FirstOrDefault(node => !IsOptional(node)) is { } required)
        {
            throw new PackageException(
                PackageErrors.WrongPlatform,
                $"{required} does not run on {platform}. {required.Reason?.Origin}".TrimEnd(),
                "If the project can do without it, list it under \"optionalDependencies\".",
                required.Reason?.Place
            );
        }
        return [.. packages.Except(LostWith(foreign))];
    }
}
