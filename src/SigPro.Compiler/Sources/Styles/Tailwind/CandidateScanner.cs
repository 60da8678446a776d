using System.Buffers;
using System.Text;
using Acornima;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>
/// Finds the words that may be classes or theme variables. Like Tailwind's own scanner, it reads any language as plain
/// text.
/// </summary>
internal static class CandidateScanner
{
    private const int LongestCandidate = 2_000;

    private static readonly SearchValues<char> NameCharacters = SearchValues.Create(
        "-_0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
    );

    public static bool IsKit(string path) => FilePath.IsInside(EmbeddedRuntime.Root + "/ui", path);

    public static HashSet<string> Scan(SourceText source)
    {
        var found = new HashSet<string>(StringComparer.Ordinal);
        var text =
            IsKit(source.Path) ? TemplatesOf(source.Text)
            : FilePath.Extension(source.Path) is ".cshtml" or ".razor"
                ? source.Text.Replace("@@", "@", StringComparison.Ordinal)
            : source.Text;
        var words = found.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var at = 0; at < text.Length; at++)
        {
            var before = at == 0 ? ' ' : text[at - 1];
            if (NameCharacters.Contains(before))
                continue;
            var rest = text.AsSpan(at, Math.Min(LongestCandidate, text.Length - at));
            var length = rest is ['-', '-', ..] ? VariableLength(rest) : CandidateLength(before, rest);
            if (length > 0)
                words.Add(rest[..length]);
        }
        return found;
    }

    // The kit writes its classes in backticks, so that a word such as "menu" elsewhere in its code brings in no CSS.
    private static string TemplatesOf(string script)
    {
        var templates = new StringBuilder();
        var options = new ParserOptions
        {
            OnToken = (in token) =>
            {
                if (token.Kind == TokenKind.Template)
                    templates.Append(script, token.Start, token.End - token.Start).Append(' ');
            },
        };
        new Parser(options).ParseModule(script);
        return templates.ToString();
    }

    private static int VariableLength(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, var first, ..] || !char.IsAsciiLetter(first))
            return 0;
        return text.IndexOfAnyExcept(NameCharacters) is >= 0 and var end ? end : text.Length;
    }

    private static int CandidateLength(char before, ReadOnlySpan<char> text)
    {
        if (!IsEdge(before) && before is not ('}' or '>' or '=' or '{' or ',' or ')'))
            return 0;
        var length = WordLength(text);
        if (length == 0)
            return 0;
        // The key of an object, as in { hidden: true }.
        if (text[length - 1] == ':')
            return length - 1;
        var after = length < text.Length ? text[length] : ' ';
        var isUnquotedAttribute = before == '=' && after == '>';
        return
            before is not ('{' or ',')
            && (IsEdge(after) || after is '<' or '\\' or '$' or '{' or '@' || isUnquotedAttribute)
            ? length
            : 0;
    }

    private static bool IsEdge(char c) => char.IsWhiteSpace(c) || c is '"' or '\'' or '`';

    private static int WordLength(ReadOnlySpan<char> text)
    {
        var at = 0;
        while (at < text.Length)
        {
            var before = at == 0 ? ':' : text[at - 1];
            var c = text[at];
            var length = c switch
            {
                '[' when before is ':' or '-' or '/' or '!' or '@' => GroupLength(text[at..], '[', ']'),
                '(' when before is '-' or '/' => GroupLength(text[at..], '(', ')'),
                '.' => char.IsAsciiDigit(before) && text[at..] is [_, >= '0' and <= '9', ..] ? 1 : 0,
                '@' or '*' => before is ':' or '*' or '-' ? 1 : 0,
                _ => c is ':' or '/' or '!' or '%' || NameCharacters.Contains(c) ? 1 : 0,
            };
            if (length == 0)
                break;
            at += length;
        }
        return at;
    }

    // An arbitrary value or variant: anything but spaces, up to the matching bracket.
    private static int GroupLength(ReadOnlySpan<char> text, char open, char close)
    {
        var depth = 0;
        var quote = '\0';
        for (var at = 0; at < text.Length && text[at] > ' '; at++)
        {
            var c = text[at];
            if (c == '\\' && text[at..] is [_, > ' ', ..])
                at++;
            else if (quote != '\0')
                quote = c == quote ? '\0' : quote;
            else if (c is '"' or '\'')
                quote = c;
            else if (c == open)
                depth++;
            else if (c == close && --depth == 0)
                return at + 1;
        }
        return 0;
    }
}
