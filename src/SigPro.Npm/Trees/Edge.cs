using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Specs;

namespace SigPro.Npm.Trees;

internal enum EdgeKind
{
    Normal,
    Dev,
    Optional,
    Peer,
    OptionalPeer,
    Workspace,
}

/// <summary>One dependency of one node. It stores no target: that is whatever an import would find just now.</summary>
internal sealed class Edge(Node from, string name, string written, EdgeKind kind)
{
    private Spec? writtenSpec;

    public Node From { get; } = from;

    public string Name { get; } = name;

    /// <summary>The text in package.json.</summary>
    public string Written { get; } = written;

    public EdgeKind Kind { get; } = kind;

    public bool IsPeer => Kind is EdgeKind.Peer or EdgeKind.OptionalPeer;

    public bool IsOptional => Kind is EdgeKind.Optional or EdgeKind.OptionalPeer;

    /// <summary>A peer that cannot be met, and has been let pass with a warning.</summary>
    public bool IsWaived { get; set; }

    public Node? To => From.Resolve(Name);

    public bool IsMet => To is { } node ? Accepts(node) && !(node.Parent == From && From.SharesPeer(Name)) : IsOptional;

    /// <summary>The overrides that apply to the target and below it.</summary>
    public OverrideRule? Rule => From.Overrides?.For(Name, WrittenSpec);

    public bool IsOverridden =>
        Rule is { Replacement: not null } rule && rule.Name == Name && Kind != EdgeKind.Workspace;

    /// <summary>What is asked for, after overrides.</summary>
    public Spec Spec => IsOverridden ? Rule!.Replacement! : WrittenSpec;

    public Spec WrittenSpec => writtenSpec ??= Spec.Parse(Name, Written, From.Project?.Folder);

    /// <summary>The line of the user's that leads here.</summary>
    public Place Place =>
        Chain().Last() is { From.Project: { } project } first ? project.Locate(first.Name) : new("package.json");

    /// <summary>A sentence on how the project comes to need this, or null if it asks for it itself.</summary>
    public string? Origin =>
        From.Project is null
            ? $"It is needed by {string.Join(", which is needed by ", Chain().Select(edge => edge.From).Where(node => node.Project is null))}."
            : null;

    public bool Accepts(Node node)
    {
        if (node.Name != Name)
            return false;
        if (node.IsPinned)
            return Fits(WrittenSpec, node);
        if (node.Edges.Count > 0 && Rule is { } rule && node.Overrides?.Contradicts(rule) == true)
            return false;
        if (Fits(Spec, node))
            return true;
        // An override of "name@1" leaves alone a version that is not 1.
        return IsOverridden
            && Rule!.Range != "*"
            && Fits(WrittenSpec, node)
            && !Versions.Satisfies(node.Version, Rule.Range);
    }

    public override string ToString() => $"{From} needs {Name}@{Written}{(IsPeer ? " as a peer" : "")}";

    private IEnumerable<Edge> Chain()
    {
        var seen = new HashSet<Edge>();
        for (
            var edge = this;
            edge is not null && seen.Add(edge);
            edge = edge.From.Project is null ? edge.From.Reason : null
        )
            yield return edge;
    }

    private bool Fits(Spec spec, Node node) =>
        spec switch
        {
            // Once another package is aliased under a name, a plain range on that name takes it too.
            Spec.FromRegistry alias when alias.Name != Name && alias.Name != node.PackageName => false,
            Spec.FromRegistry when From.Project is not null && IsLeftover(spec, node) => false,
            Spec.FromRegistry { IsTag: true } => node.Target is null,
            Spec.FromRegistry range => range.Wanted == "*" || Versions.Satisfies(node.Version, range.Wanted),
            Spec.FromFolder folder => node.Target?.Project is { } project
                && Path.GetRelativePath(project.Folder, folder.FullPath) == ".",
            Spec.FromArchive archive => node.Resolved == $"file:{From.Tree?.LocationOf(archive.FullPath)}",
            Spec.FromAddress address => node.Resolved == address.Address,
            // Only npm can judge what it locked for such a spec.
            _ => node.IsPinned || node.Target is not null || (node.Resolved is { } resolved && Spec.IsGit(resolved)),
        };

    // The user has changed a path or an alias of the root into a plain range, so what was locked for it no longer counts.
    private bool IsLeftover(Spec spec, Node node) =>
        From == From.Tree?.Root
        && !IsPeer
        && (
            node.Target is { IsWorkspace: false }
            || node.PackageName != ((Spec.FromRegistry)spec).Name
            || (
                node.Resolved is { } resolved
                && (resolved.StartsWith("file:", StringComparison.Ordinal) || Spec.IsGit(resolved))
            )
        );
}
