using System.Text;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css.Minifying;

/// <summary>
/// Prints a tree with nothing between its nodes. Which spaces inside a node can go is for the minifiers to say.
/// </summary>
internal static class CssPrinter
{
    public static string Print(List<CssNode> nodes) => new StringBuilder().AppendNodes(nodes, isSheet: true).ToString();

    private static StringBuilder AppendNodes(this StringBuilder text, List<CssNode> nodes, bool isSheet = false)
    {
        for (var i = 0; i < nodes.Count; i++)
        {
            text.AppendNode(nodes[i]);
            var isStatement = nodes[i] is not (CssStyleRule or CssAtRule { Block: not null });
            if (isStatement && (isSheet || i < nodes.Count - 1))
                text.Append(';');
        }
        return text;
    }

    private static StringBuilder AppendNode(this StringBuilder text, CssNode node) =>
        node switch
        {
            CssDeclaration declaration => text.Append(declaration.Name)
                .Append(':')
                .AppendValues(declaration.Value)
                .Append(declaration.IsImportant ? "!important" : ""),
            CssStyleRule rule => text.AppendValues(rule.Selector).Append('{').AppendNodes(rule.Children).Append('}'),
            CssAtRule rule => text.AppendAtRule(rule),
            _ => text.AppendValues(((CssUnknown)node).Values),
        };

    private static StringBuilder AppendAtRule(this StringBuilder text, CssAtRule rule)
    {
        text.Append('@').Append(rule.Keyword);
        if (rule.Prelude.Length > 0)
            text.Append(' ').AppendValues(rule.Prelude);
        if (rule.Block is null)
            return text;
        text.Append('{');
        return (rule.Children is null ? text.AppendValues(rule.Block) : text.AppendNodes(rule.Children)).Append('}');
    }

    private static StringBuilder AppendValues(this StringBuilder text, CssValue[] values)
    {
        foreach (var value in values)
        {
            text.Append(value.Text);
            if (value.Children is null)
                continue;
            var brackets = value.Kind switch
            {
                CssKind.Braces => "{}",
                CssKind.Brackets => "[]",
                _ => "()",
            };
            text.Append(brackets[0]).AppendValues(value.Children).Append(brackets[1]);
        }
        return text;
    }
}
