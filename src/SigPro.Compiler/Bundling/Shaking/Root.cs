using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Bundling.Shaking;

internal enum RootKind
{
    /// <summary>An entry whose exports nobody reads: a page or a worker.</summary>
    Program,

    /// <summary>An entry that keeps its exports.</summary>
    Library,

    /// <summary>The target of an <c>import()</c>.</summary>
    Lazy,

    /// <summary>
    /// A module of an import cycle that keeps a file of its own, so that the browser works out the order.
    /// </summary>
    Pinned,
}

/// <summary>A root that is known before the graph is loaded.</summary>
internal sealed record EntryRoot(ModuleId Id, RootKind Kind);

/// <summary>A module at which running can start.</summary>
internal sealed class Root(Unit unit, RootKind kind)
{
    public Unit Unit { get; } = unit;

    public RootKind Kind { get; } = kind;

    /// <summary>What its file exports.</summary>
    public SortedDictionary<string, Link> Exports { get; } = new(StringComparer.Ordinal);

    /// <summary>The external modules whose exports it passes on.</summary>
    public List<string> ExternalStars { get; } = [];

    /// <summary>The modules whose live code calls <c>import()</c> on it.</summary>
    public HashSet<Unit> Importers { get; } = [];

    /// <summary>
    /// Its file exports only the bundle's own namespace object, so that every importer gets the same one.
    /// </summary>
    public bool GivesNamespaceObject => Kind == RootKind.Lazy && Unit.Namespace is not null;
}
