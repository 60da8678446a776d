using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css;

/// <summary>The conditions of the imports that lead to a file, innermost first.</summary>
internal sealed class ImportScope(ImportConditions conditions, ImportScope? outer)
{
    private readonly Dictionary<ImportConditions, ImportScope> inner = [];

    public ImportConditions Conditions { get; } = conditions;

    public ImportScope? Outer { get; } = outer;

    public int Depth { get; } = outer is null ? 0 : outer.Depth + 1;

    public bool IsReference { get; } =
        conditions.Media?.Split(' ').Contains("reference") is true || outer is { IsReference: true };

    /// <summary>Equal conditions give the same object.</summary>
    public ImportScope Enter(ImportConditions next)
    {
        if (next == ImportConditions.None)
            return this;
        if (!inner.ContainsKey(next))
            inner[next] = new(next, this);
        return inner[next];
    }
}

/// <summary>A file under certain conditions.</summary>
internal sealed class ImportNode(StyleFile file, ImportScope scope)
{
    public StyleFile File { get; } = file;

    public ImportScope Scope { get; } = scope;

    /// <summary>The node of each import that is put in. One that closes a loop has none.</summary>
    public OrderedDictionary<StyleImport, ImportNode> Children { get; } = new(ReferenceEqualityComparer.Instance);

    public (ImportNode Parent, StyleImport Import)? First { get; set; }

    public (ImportNode Parent, StyleImport Import)? Last { get; set; }

    public bool DeclaresLayers { get; set; }
}

/// <summary>
/// A browser applies a file as often as it is imported. Only the last copy can win the cascade, and only the first
/// can set the order of layers, so this finds those two, in time that is linear even when imports fan out and meet
/// again.
/// </summary>
internal sealed class ImportGraph(Func<string, StyleFile?> read, DiagnosticBag bag)
{
    private const int MostNodes = 100_000;

    private readonly Dictionary<(StyleFile, ImportScope), ImportNode> nodes = [];
    private readonly HashSet<StyleFile> open = [];

    public IEnumerable<StyleFile> Files => nodes.Values.Select(node => node.File).Distinct();

    public ImportNode Build(StyleFile entry)
    {
        var root = Visit(entry, new(ImportConditions.None, null));
        MarkLast(root);
        return root;
    }

    private static void MarkLast(ImportNode node)
    {
        foreach (var (import, child) in node.Children.Reverse())
        {
            if (child.Last is not null)
                continue;
            child.Last = (node, import);
            MarkLast(child);
        }
    }

    private ImportNode Visit(StyleFile file, ImportScope scope)
    {
        var node = new ImportNode(file, scope);
        nodes[(file, scope)] = node;
        if (nodes.Count == MostNodes)
            bag.Error(
                CssErrors.TooLarge,
                new(file.Source.Path),
                $"One style sheet imports more than {MostNodes} others."
            );
        node.DeclaresLayers =
            scope.Conditions.Layer is not null || file.Nodes.Exists(item => item is CssAtRule { Name: "layer" });
        file.IsOnlyReferenced &= scope.IsReference;
        open.Add(file);
        foreach (var import in file.Imports)
        {
            if (
                nodes.Count >= MostNodes
                || import.Path is null
                || read(import.Path) is not { } imported
                || open.Contains(imported)
            )
                continue;
            var inner = scope.Enter(import.Conditions);
            var child = nodes.GetValueOrDefault((imported, inner)) ?? Visit(imported, inner);
            node.Children[import] = child;
            child.First ??= (node, import);
            node.DeclaresLayers |= child.DeclaresLayers;
        }
        open.Remove(file);
        return node;
    }
}
