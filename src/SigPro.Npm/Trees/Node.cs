using SigPro.Npm.Projects;
using SigPro.Npm.Specs;

namespace SigPro.Npm.Trees;

/// <summary>
/// One folder of the tree. It is a package in a node_modules folder, a link there, or a local project: the root, a
/// workspace, or the folder of a <c>file:</c> dependency.
/// </summary>
internal sealed class Node(string name, Manifest manifest)
{
    /// <summary>The name that it is imported by. For an alias, the manifest has another.</summary>
    public string Name { get; } = name;

    public Manifest Manifest => Target?.Manifest ?? manifest;

    public string PackageName => Manifest.Name ?? Name;

    public string? Version => Manifest.Version;

    /// <summary>The web address of its archive, or "file:" and the archive's path from the root.</summary>
    public string? Resolved { get; init; }

    public string? Integrity { get; init; }

    /// <summary>Set for a link.</summary>
    public Node? Target { get; init; }

    /// <summary>Set for a local project.</summary>
    public PackageFile? Project { get; init; }

    public bool IsWorkspace { get; set; }

    /// <summary>It comes inside the archive of a package above it.</summary>
    public bool IsBundled { get; set; }

    /// <summary>The overrides that apply to its dependencies.</summary>
    public OverrideRule? Overrides { get; set; }

    /// <summary>The dependency that first brought it in, for messages.</summary>
    public Edge? Reason { get; set; }

    /// <summary>Null while it is in no tree.</summary>
    public Tree? Tree { get; set; }

    /// <summary>The path from the root, as the lock file spells it.</summary>
    public string Location { get; set; } = "";

    /// <summary>The node in whose node_modules it lies.</summary>
    public Node? Parent { get; set; }

    /// <summary>Where an import looks next. A local project has no parent, but may lie inside another's folder.</summary>
    public Node? Above => Parent ?? (Project is null ? null : Tree?.ProjectAround(this));

    // Two names that differ in case would be one folder on Windows and macOS.
    public Dictionary<string, Node> Children { get; } = new(StringComparer.OrdinalIgnoreCase);

    public OrderedDictionary<string, Edge> Edges { get; } = [];

    /// <summary>The user wrote its package.json, and so can mend a conflict in it.</summary>
    public bool IsUsersOwn => IsWorkspace || this == Tree?.Root;

    public bool IsOutside =>
        Location == ".." || Location.StartsWith("../", StringComparison.Ordinal) || Path.IsPathRooted(Location);

    /// <summary>A package above it has fixed its version, by bundling it or by a lock file of its own.</summary>
    public bool IsPinned =>
        IsBundled || (Parent is { Project: null } parent && (parent.Manifest.HasShrinkwrap || parent.IsPinned));

    public int Depth => Parent is null ? 0 : Parent.Depth + 1;

    public IEnumerable<Edge> Incoming => Tree?.EdgesNamed(Name).Where(edge => edge.To == this) ?? [];

    /// <summary>The node that an import of this name finds from here.</summary>
    public Node? Resolve(string dependency) => Children.GetValueOrDefault(dependency) ?? Above?.Resolve(dependency);

    public IEnumerable<Node> SelfAndAbove()
    {
        for (var node = this; node is not null; node = node.Above)
            yield return node;
    }

    public bool IsWithin(Node other) => SelfAndAbove().Contains(other);

    /// <summary>Whether a package of this name must lie beside this one, and may not lie in its own node_modules.</summary>
    public bool SharesPeer(string dependency) =>
        Project is null && Edges.GetValueOrDefault(dependency) is { IsPeer: true };

    /// <summary>The deepest folder, from here up, that may hold a package of this name.</summary>
    public Node DeepestHomeFor(string dependency) =>
        SelfAndAbove().First(node => node.Above is null || !node.SharesPeer(dependency));

    public bool IsSamePackageAs(Node other)
    {
        if (Name != other.Name || Target != other.Target)
            return false;
        if (Integrity is not null && other.Integrity is not null)
            return Integrity == other.Integrity;
        if (Resolved is not null && other.Resolved is not null)
            return Resolved == other.Resolved;
        return PackageName == other.PackageName && Version == other.Version;
    }

    /// <summary>The same package, in no tree yet.</summary>
    public Node CopyFor(Edge reason) =>
        new(Name, manifest)
        {
            Resolved = Resolved,
            Integrity = Integrity,
            Target = Target,
            Overrides = reason.Rule,
            Reason = reason,
        };

    public override string ToString() =>
        Project is not null && Manifest.Name is null ? "the project"
        : Version is null ? PackageName
        : $"{PackageName}@{Version}";
}
