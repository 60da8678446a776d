using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css.Minifying;

/// <summary>
/// Shortens a style sheet without changing its cascade. No rule moves past another, and no fallback value is dropped.
/// </summary>
internal static class CssMinifier
{
    /// <summary>Licence comments go to <paramref name="licence"/>, or without it to the end of the text.</summary>
    public static string Minify(SourceText source, Action<string>? licence, DiagnosticBag bag)
    {
        if (CssParser.Parse(source, bag) is not { } tree)
            return source.Text;
        var css = CssPrinter.Print(Minify(tree.Nodes, isKeyframes: false));
        if (licence is null)
            return string.Join('\n', tree.Licences.Distinct().Prepend(css));
        foreach (var comment in tree.Licences.Distinct())
            licence(comment);
        return css;
    }

    private static List<CssNode> Minify(List<CssNode> nodes, bool isKeyframes)
    {
        var shortened = RuleMerger.JoinGroups(
            nodes.ConvertAll(node => node is CssAtRule rule ? rule with { Prelude = Prelude(rule) } : node)
        );
        shortened = shortened.ConvertAll(node => Shorten(node, isKeyframes));
        shortened.RemoveAll(node =>
            node is CssStyleRule { Children: [] } or CssAtRule { IsGroup: true, Name: not "layer", Children: [] }
        );
        PrefixRemover.RemoveFrom(shortened);
        return isKeyframes ? shortened : RuleMerger.Merge(shortened);
    }

    private static CssValue[] Prelude(CssAtRule rule) =>
        rule.Name is "media" or "supports" or "container"
            ? Spacing.Condition(rule.Prelude)
            : Spacing.Generic(rule.Prelude);

    private static bool IsKnown(CssAtRule rule) =>
        rule.IsGroup
        || rule.IsKeyframes
        || rule.Name
            is "scope"
                or "font-face"
                or "page"
                or "property"
                or "counter-style"
                or "position-try"
                or "view-transition";

    private static CssNode Shorten(CssNode node, bool isKeyframes) =>
        node switch
        {
            CssDeclaration declaration => declaration with { Value = ValueMinifier.Minify(declaration) },
            CssStyleRule rule => new CssStyleRule(
                isKeyframes ? SelectorMinifier.Keyframe(rule.Selector) : SelectorMinifier.Minify(rule.Selector),
                Minify(rule.Children, false)
            ),
            CssAtRule { Children: { } children } rule when IsKnown(rule) => rule with
            {
                Children = Minify(children, rule.IsKeyframes),
            },
            CssAtRule { Block: { } block } rule => rule with { Children = null, Block = Spacing.Generic(block) },
            CssUnknown unknown => unknown with { Values = Spacing.Generic(unknown.Values) },
            _ => node,
        };
}
