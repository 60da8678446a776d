using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css.Minifying;

/// <summary>
/// Drops a vendor's spelling that the standard one follows, for features that every browser with ES modules knows
/// unprefixed.
/// </summary>
/// <example><code>
/// -webkit-border-radius: 2px; border-radius: 2px  →  border-radius: 2px
/// </code></example>
internal static class PrefixRemover
{
    private static readonly string[] Families =
    [
        "animation",
        "transition",
        "transform",
        "perspective",
        "border-radius",
        "box-shadow",
        "box-sizing",
        "background-size",
    ];

    public static void RemoveFrom(List<CssNode> nodes)
    {
        if (!nodes.Exists(node => NameOf(node) is ['-', not '-', ..]))
            return;
        var standard = new HashSet<string>();
        nodes.Reverse();
        nodes.RemoveAll(node =>
        {
            var name = NameOf(node);
            if (name is ['-', not '-', ..])
                return name.Split('-', 3) is [_, _, var plain] && standard.Contains(Meaning(node, plain));
            if (
                name == "keyframes"
                || Array.Exists(Families, family => name.StartsWith(family, StringComparison.Ordinal))
            )
                standard.Add(Meaning(node, name));
            return false;
        });
        nodes.Reverse();
    }

    private static string NameOf(CssNode node) =>
        node switch
        {
            CssDeclaration declaration => declaration.Name,
            CssAtRule { IsKeyframes: true, Block: not null } rule => rule.Name,
            _ => "",
        };

    // Later keyframes replace those of the same name whatever they hold; a declaration must have the same value.
    private static string Meaning(CssNode node, string name) =>
        CssPrinter.Print([
            node is CssDeclaration declaration
                ? declaration with
                {
                    Name = name,
                }
                : new CssDeclaration("@" + name, ((CssAtRule)node).Prelude, false),
        ]);
}
