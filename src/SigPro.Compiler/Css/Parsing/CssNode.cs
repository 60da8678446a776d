namespace SigPro.Compiler.Css.Parsing;

/// <summary>One item of a style sheet or a block. Its range includes the semicolon that ends it.</summary>
internal abstract record CssNode(int Start, int End);

internal sealed record CssDeclaration(string Name, CssValue[] Value, bool IsImportant, int Start = 0, int End = 0)
    : CssNode(Start, End)
{
    public bool IsCustom => Name.StartsWith("--", StringComparison.Ordinal);
}

internal sealed record CssStyleRule(CssValue[] Selector, List<CssNode> Children, int Start = 0, int End = 0)
    : CssNode(Start, End);

/// <summary><see cref="Children"/> and <see cref="Block"/> are two views of the block, and null without one.</summary>
internal sealed record CssAtRule(
    string Keyword,
    CssValue[] Prelude,
    List<CssNode>? Children,
    CssValue[]? Block,
    int Start,
    int End
) : CssNode(Start, End)
{
    /// <summary>The keyword in lower case and without escapes.</summary>
    public string Name { get; } = CssEscapes.Decode(Keyword).ToLowerInvariant();

    /// <summary>Whether it holds whatever could stand in its place.</summary>
    public bool IsGroup => IsGroupName(Name);

    public bool IsKeyframes => IsKeyframesName(Name);

    public static bool IsGroupName(string name) =>
        name is "media" or "supports" or "container" or "layer" or "starting-style";

    public static bool IsKeyframesName(string name) =>
        name is "keyframes" or "-webkit-keyframes" or "-moz-keyframes" or "-o-keyframes" or "-ms-keyframes";
}

/// <summary>What is neither a rule nor a declaration, such as the old <c>*zoom: 1</c>.</summary>
internal sealed record CssUnknown(CssValue[] Values, int Start, int End) : CssNode(Start, End);

internal sealed record CssTree(List<CssNode> Nodes, List<string> Licences)
{
    /// <summary>The nodes and all that they hold, in source order.</summary>
    public static List<CssNode> Flatten(List<CssNode> nodes) => Flatten(nodes, []);

    private static List<CssNode> Flatten(List<CssNode> nodes, List<CssNode> all)
    {
        foreach (var node in nodes)
        {
            all.Add(node);
            if (((node as CssStyleRule)?.Children ?? (node as CssAtRule)?.Children) is { } children)
                Flatten(children, all);
        }
        return all;
    }
}
