using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Css.Parsing;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>
/// Tailwind's errors carry no place, but they quote what is wrong. This finds the quote in the user's CSS.
/// </summary>
internal static class FaultLocator
{
    public static Place Locate(StyleSheet sheet, string message)
    {
        var own = sheet.Parts.Where(part => part == sheet.Parts[0] || !ModuleId.IsPackagePath(part.Source.Path));
        var topLevel = new HashSet<CssNode>(
            own.SelectMany(part => part.Tree.Nodes),
            ReferenceEqualityComparer.Instance
        );
        var nodes = own.SelectMany(part =>
                part.Nodes.Select(node => (part.Source, Node: node, IsNested: !topLevel.Contains(node)))
            )
            .ToList();
        var marksALine = message.Contains("\n>", StringComparison.Ordinal);
        var suspects = nodes
            .Where(item => marksALine || item.Node is not CssStyleRule)
            .OrderByDescending(item =>
                item switch
                {
                    { Node: CssAtRule { Name: "apply" } } => message.Contains("apply", StringComparison.Ordinal),
                    { Node: CssAtRule { Name: "variant" } } => message.Contains("`@variant`", StringComparison.Ordinal),
                    _ => item.IsNested && message.Contains("nested", StringComparison.Ordinal),
                }
            )
            .ToList();
        foreach (var quote in Quotes(message))
        {
            foreach (var (source, node, _) in suspects)
            {
                if (Find(source, node, quote) is { } place)
                    return place;
            }
        }
        var first = nodes
            .OrderByDescending(item => item.Node is CssAtRule { Name: "plugin" or "config" })
            .FirstOrDefault(item => TailwindSyntax.IsTailwind(item.Node));
        return first.Node is null ? sheet.Source.Locate(0) : first.Source.Locate(first.Node.Start, HeadEnd(first.Node));
    }

    // The most telling first: a marked line, then names and values, then the name of a rule or function.
    private static IEnumerable<string> Quotes(string message)
    {
        var marked = message
            .Split('\n')
            .Where(line => line.StartsWith('>'))
            .Select(line => line[1..].Split(':', '{')[0].Trim());
        var quoted = message
            .Split('`')
            .Where((_, index) => index % 2 == 1)
            .Concat(message.Split('"').Where((_, index) => index % 2 == 1));
        var functions = message.Split(' ').Where(word => word.EndsWith("(…)", StringComparison.Ordinal));
        var words = quoted
            .SelectMany(quote => quote.Split('(', ')') is [_, var argument, ""] ? new[] { quote, argument } : [quote])
            .OrderBy(quote => quote.StartsWith('@'));
        var afterColons = message.Split('\n')[0].Split(": ").Skip(1);
        return marked
            .Concat(functions)
            .Concat(afterColons)
            .Concat(words)
            .Select(quote => quote.Split('…')[0])
            .Where(quote => quote != "");
    }

    private static int HeadEnd(CssNode node) =>
        node switch
        {
            CssAtRule rule => rule.Prelude is [.., var last] ? last.End : rule.Start + 1 + rule.Keyword.Length,
            CssStyleRule { Selector: [.., var last] } => last.End,
            _ => node.End,
        };

    private static Place? Find(SourceText source, CssNode node, string quote)
    {
        var text = source.Text;
        var end = HeadEnd(node);
        int Next(int from) => text.IndexOf(quote, from, end - from, StringComparison.Ordinal);
        for (var at = Next(node.Start); at >= 0; at = Next(at + 1))
        {
            var after = at + quote.Length;
            var isWhole =
                (at == 0 || !IsName(text[at - 1]))
                && (after == text.Length || !IsName(text[after]) || !IsName(quote[^1]));
            if (isWhole)
                return source.Locate(at, after);
        }
        return null;
    }

    private static bool IsName(char c) => char.IsAsciiLetterOrDigit(c) || c is '-' or '_';
}
