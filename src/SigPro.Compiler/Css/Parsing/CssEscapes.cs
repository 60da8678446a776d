using System.Globalization;
using System.Text;

namespace SigPro.Compiler.Css.Parsing;

internal static class CssEscapes
{
    private const int MostHexDigits = 6;

    /// <summary>
    /// The length of the escape that starts the text, with the one space that may end a hexadecimal one.
    /// </summary>
    public static int Length(ReadOnlySpan<char> text)
    {
        var end = 1 + HexDigits(text[1..]);
        if (text[end..].StartsWith("\r\n"))
            return end + 2;
        return end < text.Length && (end == 1 || CssTokenizer.IsSpace(text[end])) ? end + 1 : end;
    }

    public static string Decode(string text)
    {
        if (!text.Contains('\\', StringComparison.Ordinal))
            return text;
        var decoded = new StringBuilder(text.Length);
        for (var rest = text.AsSpan(); !rest.IsEmpty; rest = rest[(rest[0] == '\\' ? Length(rest) : 1)..])
        {
            if (rest[0] != '\\')
                decoded.Append(rest[0]);
            else if (HexDigits(rest[1..]) is > 0 and var digits)
            {
                var code = int.Parse(rest.Slice(1, digits), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
                decoded.Append(code != 0 && Rune.IsValid(code) ? char.ConvertFromUtf32(code) : "\uFFFD");
            }
            else if (rest.Length > 1 && !CssTokenizer.IsNewline(rest[1]))
                decoded.Append(rest[1]);
        }
        return decoded.ToString();
    }

    /// <summary>A string token, which is also safe inside a style element.</summary>
    public static string Quote(string value)
    {
        var text = new StringBuilder(value.Length + 2).Append('"');
        for (var i = 0; i < value.Length; i++)
        {
            var c = value[i];
            if (c is '"' or '\\' || (c == '/' && value.AsSpan(0, i).EndsWith('<')))
                text.Append('\\').Append(c);
            else if (char.IsControl(c))
                text.Append(CultureInfo.InvariantCulture, $"\\{(int)c:x} ");
            else
                text.Append(c);
        }
        return text.Append('"').ToString();
    }

    /// <summary>Whether the text is an identifier as it stands, with no need of escapes.</summary>
    public static bool IsPlainIdent(ReadOnlySpan<char> text)
    {
        if (text is [] or ['-'] or [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..])
            return false;
        foreach (var c in text)
        {
            if (!char.IsAsciiLetterOrDigit(c) && c is not ('-' or '_'))
                return false;
        }
        return true;
    }

    private static int HexDigits(ReadOnlySpan<char> text)
    {
        var count = 0;
        while (count < MostHexDigits && count < text.Length && char.IsAsciiHexDigit(text[count]))
            count++;
        return count;
    }
}
