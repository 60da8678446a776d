using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css.Minifying;

/// <summary>Joins neighbours, and drops what an identical later copy overrides.</summary>
/// <example><code>
/// b { top: 0 } i { top: 0 }  →  b, i { top: 0 }
/// </code></example>
internal static class RuleMerger
{
    /// <summary>Joins neighbouring blocks of one condition or one named layer.</summary>
    public static List<CssNode> JoinGroups(List<CssNode> nodes) => JoinNeighbours(nodes, static (first, second) =>
        {
            // Something unfinished at the end of the first block would swallow the first rule of the second.
            if (
                first
                is not CssAtRule
                {
                    IsGroup: true,
                    Prelude: not [],
                    Children: { } children and not [.., CssUnknown]
                } group
            )
                return false;
            if (
                second is not CssAtRule { Children: { } more } next
                || next.Name != group.Name
                || !AreSame(group.Prelude, next.Prelude)
            )
                return false;
            children.AddRange(more);
            return true;
        });

    public static List<CssNode> Merge(List<CssNode> nodes)
    {
        if (nodes.Count < 2)
            return nodes;
        var joined = JoinNeighbours(WithoutRepeats(nodes), static (first, second) =>
        {
            if (
                first is not CssStyleRule rule
                || second is not CssStyleRule next
                || !AreSame(rule.Selector, next.Selector)
            )
                return false;
            // Browsers differ on declarations that follow a nested rule.
            if (rule.Children[^1] is not CssDeclaration)
                return false;
            rule.Children.AddRange(next.Children);
            return true;
        });
        return JoinSelectors(joined);
    }

    private static List<CssNode> JoinSelectors(List<CssNode> nodes)
    {
        var kept = new List<CssNode>(nodes.Count);
        for (var i = 0; i < nodes.Count; i++)
        {
            if (nodes[i] is not CssStyleRule rule || !IsFlat(rule) || !SelectorMinifier.IsSafeInList(rule.Selector))
            {
                kept.Add(nodes[i]);
                continue;
            }
            List<CssValue>? selector = null;
            for (; i + 1 < nodes.Count && nodes[i + 1] is CssStyleRule next && CanShareBlock(rule, next); i++)
            {
                (selector ??= [.. rule.Selector]).AddRange([CssValue.Comma, .. next.Selector]);
            }
            kept.Add(new CssStyleRule(selector?.ToArray() ?? rule.Selector, WithoutRepeats(rule.Children)));
        }
        return kept;
    }

    private static bool CanShareBlock(CssStyleRule rule, CssStyleRule next) =>
        HaveSameDeclarations(rule, next) && SelectorMinifier.IsSafeInList(next.Selector);

    private static List<CssNode> JoinNeighbours(List<CssNode> nodes, Func<CssNode, CssNode, bool> tryJoin)
    {
        var kept = new List<CssNode>(nodes.Count);
        foreach (var node in nodes)
        {
            if (kept is not [.., var last] || !tryJoin(last, node))
                kept.Add(node);
        }
        return kept;
    }

    private static List<CssNode> WithoutRepeats(List<CssNode> nodes)
    {
        if (nodes.Count < 2 || nodes.Select(SketchOf).Distinct().Count() == nodes.Count)
            return nodes;
        var later = new HashSet<string>();
        var kept = Enumerable
            .Reverse(nodes)
            .Where(node => !IsFlat(node) || later.Add(CssPrinter.Print([node])))
            .ToList();
        kept.Reverse();
        return kept;
    }

    // Equal for equal nodes, and far cheaper than printing them.
    private static int SketchOf(CssNode node) =>
        node switch
        {
            CssDeclaration declaration => declaration.Name.GetHashCode(StringComparison.Ordinal),
            CssStyleRule rule => rule.Selector.Aggregate(0, (hash, value) => HashCode.Combine(hash, value.Text)),
            _ => 0,
        };

    // A nested block may be the first to name a layer, and so must stay where it is.
    private static bool IsFlat(CssNode node) =>
        node switch
        {
            CssStyleRule rule => rule.Children.TrueForAll(child => child is CssDeclaration),
            CssAtRule { Children: { } children } rule => rule.Name is "property" or "font-face"
                && children.TrueForAll(child => child is CssDeclaration),
            _ => node is CssDeclaration,
        };

    private static bool HaveSameDeclarations(CssStyleRule first, CssStyleRule second) =>
        first.Children.Count == second.Children.Count
        && first
            .Children.Zip(second.Children)
            .All(pair =>
                pair is (CssDeclaration one, CssDeclaration other)
                && one.Name == other.Name
                && one.IsImportant == other.IsImportant
                && AreSame(one.Value, other.Value)
            );

    private static bool AreSame(CssValue[] first, CssValue[] second)
    {
        if (first.Length != second.Length)
            return false;
        for (var i = 0; i < first.Length; i++)
        {
            var isOtherToken = first[i].Kind != second[i].Kind || first[i].Text != second[i].Text;
            if (isOtherToken || !AreSame(first[i].Children ?? [], second[i].Children ?? []))
                return false;
        }
        return true;
    }
}
