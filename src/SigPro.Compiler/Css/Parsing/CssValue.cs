namespace SigPro.Compiler.Css.Parsing;

internal enum CssKind : byte
{
    End,
    Whitespace,
    Comment,
    Ident,
    AtKeyword,
    Hash,
    String,
    Url,
    BadUrl,
    Number,
    Percentage,
    Dimension,
    Delim,
    Colon,
    Semicolon,
    Comma,
    Function,
    Parentheses,
    Brackets,
    Braces,
    Closer,
}

/// <summary>
/// A token, or a function or block with what it holds. <see cref="Text"/> is spelled as in the source, escapes
/// included; for a function it is the name, and for a block it is empty.
/// </summary>
internal readonly record struct CssValue(
    CssKind Kind,
    string Text,
    int Start = 0,
    int End = 0,
    CssValue[]? Children = null
)
{
    public static readonly CssValue Space = new(CssKind.Whitespace, " ");
    public static readonly CssValue Comma = new(CssKind.Comma, ",");

    public bool IsBlank => Kind is CssKind.Whitespace or CssKind.Comment;

    /// <summary>What a name, a string or an unquoted URL stands for, without its sign, quotes and escapes.</summary>
    public string Value =>
        CssEscapes.Decode(
            Kind switch
            {
                CssKind.String => Text[1..^1],
                CssKind.Hash or CssKind.AtKeyword => Text[1..],
                CssKind.Url => Text[(Text.IndexOf('(', StringComparison.Ordinal) + 1)..^1].Trim(CssTokenizer.Spaces),
                _ => Text,
            }
        );

    /// <summary>The address in <c>url(a)</c> or <c>url("a")</c>; null for any other value.</summary>
    public string? Address =>
        Kind == CssKind.Url ? Value
        : IsFunction("url") && Children!.Significant() is [{ Kind: CssKind.String } text] ? text.Value
        : null;

    public bool IsIdent(string name) => Kind == CssKind.Ident && IsNamed(name);

    public bool IsFunction(string name) => Kind == CssKind.Function && IsNamed(name);

    public bool IsDelim(char sign) => Kind == CssKind.Delim && Text[0] == sign;

    private bool IsNamed(string name) => Value.Equals(name, StringComparison.OrdinalIgnoreCase);
}

internal static class CssValues
{
    public static CssValue[] Significant(this CssValue[] values) => Array.FindAll(values, value => !value.IsBlank);

    public static CssValue[] Trimmed(this ReadOnlySpan<CssValue> values)
    {
        while (values is [{ IsBlank: true }, ..])
            values = values[1..];
        while (values is [.., { IsBlank: true }])
            values = values[..^1];
        return [.. values];
    }

    public static List<CssValue[]> SplitAtCommas(this CssValue[] values)
    {
        var parts = new List<CssValue[]>();
        for (int start = 0, at = 0; at <= values.Length; at++)
        {
            if (at < values.Length && values[at].Kind != CssKind.Comma)
                continue;
            parts.Add(Trimmed(values.AsSpan(start..at)));
            start = at + 1;
        }
        return parts;
    }

    /// <summary>Whether the test holds for one of the values or for anything inside them.</summary>
    public static bool AnyInside(this CssValue[] values, Func<CssValue, bool> test)
    {
        foreach (var value in values)
        {
            if (test(value) || (value.Children is { } children && children.AnyInside(test)))
                return true;
        }
        return false;
    }
}
