using System.Runtime.InteropServices;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Css.Parsing;

/// <summary>
/// Groups tokens into rules and declarations by shape alone, so that syntax it has never seen keeps all its tokens.
/// </summary>
internal sealed class CssParser
{
    private const int MostKeptValues = 2048;

    [ThreadStatic]
    private static List<CssValue>? spare;

    private readonly string text;
    private readonly CssTokenizer tokenizer;
    private readonly List<CssValue> open = Interlocked.Exchange(ref spare, null) ?? [];
    private readonly List<string> licences = [];

    private CssParser(string text)
    {
        this.text = text;
        tokenizer = new(text);
    }

    private enum Level
    {
        Sheet,
        Rules,
        Declarations,
    }

    /// <summary>The tree, or null after reporting why not.</summary>
    public static CssTree? Parse(SourceText source, DiagnosticBag bag)
    {
        try
        {
            var parser = new CssParser(source.Text);
            var values = parser.ReadValues(default, 0).Children!;
            if (parser.open.Capacity <= MostKeptValues)
                spare = parser.open;
            return new(ReadNodes(values, Level.Sheet), parser.licences);
        }
        catch (CssSyntaxException error)
        {
            bag.Error(error.Number, source.Locate(error.Offset), error.Message);
            return null;
        }
    }

    private static bool IsLicence(ReadOnlySpan<char> comment) =>
        (comment.StartsWith("/*!") && comment is not "/*!*/")
        || comment.Contains("@license", StringComparison.Ordinal)
        || comment.Contains("@preserve", StringComparison.Ordinal);

    private static List<CssNode> ReadNodes(ReadOnlySpan<CssValue> values, Level level)
    {
        var nodes = new List<CssNode>();
        while (!values.IsEmpty)
        {
            var first = values[0];
            var isFiller =
                first.IsBlank
                || (level == Level.Declarations && first.Kind == CssKind.Semicolon)
                || (level == Level.Sheet && first.Text is "<!--" or "-->");
            var length = isFiller ? 1 : NodeLength(values, level);
            if (!isFiller)
                nodes.Add(ReadNode(values[..length], level));
            values = values[length..];
        }
        return nodes;
    }

    private static int NodeLength(ReadOnlySpan<CssValue> values, Level level)
    {
        var endsAtSemicolon = level == Level.Declarations || values[0].Kind == CssKind.AtKeyword;
        var endsAtBlock = !(
            level == Level.Declarations
            && values[0].Text.StartsWith("--", StringComparison.Ordinal)
            && ValueStart(values) > 0
        );
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i].Kind == CssKind.Semicolon ? endsAtSemicolon : values[i].Kind == CssKind.Braces && endsAtBlock)
                return i + 1;
        }
        return values.Length;
    }

    // The index after "name:", or 0 when the values start otherwise.
    private static int ValueStart(ReadOnlySpan<CssValue> values)
    {
        var colon = 1;
        while (colon < values.Length && values[colon].IsBlank)
            colon++;
        return values[0].Kind == CssKind.Ident && colon < values.Length && values[colon].Kind == CssKind.Colon
            ? colon + 1
            : 0;
    }

    private static CssNode ReadNode(ReadOnlySpan<CssValue> values, Level level)
    {
        var first = values[0];
        var last = values[^1];
        var block = last.Kind == CssKind.Braces ? last.Children : null;
        var body = last.Kind == CssKind.Semicolon ? values[..^1] : values;
        if (first.Kind == CssKind.AtKeyword)
        {
            var name = first.Value.ToLowerInvariant();
            var holdsRules =
                CssAtRule.IsKeyframesName(name) || (CssAtRule.IsGroupName(name) && level != Level.Declarations);
            var children = block is null ? null : ReadNodes(block, holdsRules ? Level.Rules : Level.Declarations);
            return new CssAtRule(
                first.Text[1..],
                (block is null ? body[1..] : body[1..^1]).Trimmed(),
                children,
                block,
                first.Start,
                last.End
            );
        }
        if (
            level == Level.Declarations
            && ValueStart(values) is > 0 and var start
            && (block is null || first.Text.StartsWith("--", StringComparison.Ordinal))
        )
        {
            return ReadDeclaration(first, body[start..], last.End);
        }
        return block is null
            ? new CssUnknown(body.Trimmed(), first.Start, last.End)
            : new CssStyleRule(body[..^1].Trimmed(), ReadNodes(block, Level.Declarations), first.Start, last.End);
    }

    private static CssDeclaration ReadDeclaration(CssValue name, ReadOnlySpan<CssValue> spaced, int end)
    {
        var value = spaced.Trimmed();
        var isImportant = false;
        if (
            value is [.., var keyword]
            && keyword.IsIdent("important")
            && CssValues.Trimmed(value.AsSpan(..^1)) is [.. var rest, var bang]
            && bang.IsDelim('!')
        )
        {
            value = CssValues.Trimmed(rest);
            isImportant = true;
        }
        return new(name.Text, value, isImportant, name.Start, end);
    }

    private CssValue ReadValues(CssValue opener, int depth)
    {
        if (depth > Limits.Nesting)
            throw new CssSyntaxException(
                $"Brackets are nested more than {Limits.Nesting} deep.",
                opener.Start,
                CssErrors.TooLarge
            );
        var closer = opener.Kind switch
        {
            CssKind.End => "",
            CssKind.Braces => "}",
            CssKind.Brackets => "]",
            _ => ")",
        };
        var first = open.Count;
        var token = tokenizer.Next();
        for (; !(token.Kind is CssKind.End or CssKind.Closer && token.Text == closer); token = tokenizer.Next())
        {
            if (token.Kind == CssKind.End)
                throw new CssSyntaxException($"The \"{closer}\" that closes this is missing.", opener.End - 1);
            if (token.Text == "}" && depth == 0)
                throw new CssSyntaxException("This \"}\" closes nothing.", token.Start);
            if (token.Kind == CssKind.Comment && IsLicence(text.AsSpan(token.Start..token.End)))
                licences.Add(text[token.Start..token.End].ReplaceLineEndings("\n"));
            var opensBlock =
                token.Kind is CssKind.Function or CssKind.Parentheses or CssKind.Brackets or CssKind.Braces;
            open.Add(opensBlock ? ReadValues(token, depth + 1) : token);
        }
        var children = CollectionsMarshal.AsSpan(open)[first..].ToArray();
        open.RemoveRange(first, children.Length);
        return opener with { End = token.End, Children = children };
    }
}
