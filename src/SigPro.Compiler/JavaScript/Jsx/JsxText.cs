using System.Globalization;
using System.Net;
using System.Text;
using SigPro.Compiler.JavaScript.TypeScript;

namespace SigPro.Compiler.JavaScript.Jsx;

/// <summary>What the text and the attribute strings of JSX mean.</summary>
internal static class JsxText
{
    private const int LongestEntity = 12;

    public static bool IsEmpty(ReadOnlySpan<char> raw) =>
        raw.ContainsAny(Characters.LineBreaks) && raw.Trim(" \t\r\n\u2028\u2029").IsEmpty;

    /// <summary>
    /// Lines are trimmed where they meet a line break, empty ones are dropped, and the rest are joined by a space.
    /// </summary>
    public static string OfChild(ReadOnlySpan<char> raw)
    {
        var text = new StringBuilder();
        foreach (var range in raw.SplitAny(Characters.LineBreaks))
        {
            var line = raw[range];
            if (range.Start.Value > 0)
                line = line.TrimStart(" \t");
            if (range.End.Value < raw.Length)
                line = line.TrimEnd(" \t");
            if (line.IsEmpty)
                continue;
            if (text.Length > 0)
                text.Append(' ');
            Decode(line, text);
        }
        return text.ToString();
    }

    /// <summary>A string means the same whichever line ends its file has.</summary>
    public static string OfAttribute(ReadOnlySpan<char> quoted) =>
        Decode(quoted[1..^1].ToString().Replace("\r\n", "\n", StringComparison.Ordinal), new()).ToString();

    private static StringBuilder Decode(ReadOnlySpan<char> raw, StringBuilder text)
    {
        while (raw.IndexOf('&') is >= 0 and var start)
        {
            text.Append(raw[..start]);
            raw = raw[start..];
            var length = raw[..Math.Min(raw.Length, LongestEntity)].IndexOf(';') + 1;
            var value = length > 2 ? Entity(raw[..length]) : null;
            text.Append(value ?? "&");
            raw = raw[(value is null ? 1 : length)..];
        }
        return text.Append(raw);
    }

    // JSX knows the named entities of HTML 4, as WebUtility does.
    private static string? Entity(ReadOnlySpan<char> entity)
    {
        if (entity[1] != '#')
            return WebUtility.HtmlDecode(entity.ToString()) is { Length: 1 } named ? named : null;
        var isHex = entity[2] == 'x';
        if (
            !int.TryParse(
                entity[(isHex ? 3 : 2)..^1],
                isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None,
                null,
                out var code
            )
        )
            return null;
        return code is >= 0 and <= char.MaxValue ? ((char)code).ToString()
            : Rune.IsValid(code) ? char.ConvertFromUtf32(code)
            : null;
    }
}
