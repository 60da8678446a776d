using System.Buffers;
using System.Globalization;

namespace SigPro.Compiler.JavaScript.Printing;

/// <summary>Writes strings and the texts of templates, as UTF-8 that is safe inside a script element.</summary>
internal static class StringLiterals
{
    private static readonly SearchValues<char> Plain = SearchValues.Create([
        .. Enumerable
            .Range(' ', '~' - ' ' + 1)
            .Select(code => (char)code)
            .Where(c => c is not ('"' or '\'' or '`' or '\\' or '$' or '<')),
    ]);

    /// <summary>
    /// Uses the quote that needs the fewest escapes. With <paramref name="mayBeTemplate"/> that may be the backtick.
    /// </summary>
    public static void Write(CodeWriter writer, string value, bool mayBeTemplate)
    {
        var quote = '"';
        if (value.AsSpan().ContainsAnyExcept(Plain))
        {
            var text = value.AsSpan();
            var doubles = text.Count('"');
            var singles = text.Count('\'');
            var backticks = text.Count('`') + text.Count("${") - text.Count('\n');
            if (singles < doubles)
                quote = '\'';
            if (mayBeTemplate && backticks < Math.Min(singles, doubles))
                quote = '`';
        }
        writer.Write(quote);
        WriteInside(writer, value, quote);
        writer.Write(quote);
    }

    public static void WriteInside(CodeWriter writer, ReadOnlySpan<char> text, char quote)
    {
        while (text.IndexOfAnyExcept(Plain) is >= 0 and var at)
        {
            writer.Write(text[..at]);
            var length =
                char.IsHighSurrogate(text[at]) && at + 1 < text.Length && char.IsLowSurrogate(text[at + 1]) ? 2 : 1;
            var rest = text[(at + length)..];
            writer.Write(length == 1 && Escape(text[at], rest, quote) is { } escape ? escape : text.Slice(at, length));
            text = rest;
        }
        writer.Write(text);
    }

    private static string? Escape(char c, ReadOnlySpan<char> rest, char quote) =>
        c switch
        {
            '\\' => @"\\",
            '"' or '\'' or '`' => c == quote ? "\\" + c : null,
            '$' => quote == '`' && rest.StartsWith('{') ? @"\$" : null,
            '<' when rest.StartsWith("/script", StringComparison.OrdinalIgnoreCase) => @"<\",
            '<' => rest.StartsWith("!--") ? @"\x3c" : null,
            '\n' => quote == '`' ? null : @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            '\b' => @"\b",
            '\f' => @"\f",
            '\v' => @"\v",
            '\0' when rest.IsEmpty || !char.IsAsciiDigit(rest[0]) => @"\0",
            < ' ' or (>= '\x7f' and <= '\xa0') => @"\x" + ((int)c).ToString("x2", CultureInfo.InvariantCulture),
            '\u2028' or '\u2029' or '\ufeff' or (>= '\ud800' and <= '\udfff') => @"\u"
                + ((int)c).ToString("x4", CultureInfo.InvariantCulture),
            _ => null,
        };
}
