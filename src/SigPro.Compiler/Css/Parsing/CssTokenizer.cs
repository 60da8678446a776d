namespace SigPro.Compiler.Css.Parsing;

internal sealed class CssSyntaxException(string message, int offset, int number = CssErrors.Syntax) : Exception(message)
{
    public int Offset { get; } = offset;

    public int Number { get; } = number;
}

/// <summary>
/// The tokens of CSS Syntax Level 3. What a browser would close silently at the end of the file is refused,
/// because in a bundle it would swallow the next file.
/// </summary>
internal sealed class CssTokenizer(string text)
{
    public static readonly char[] Spaces = [' ', '\t', '\n', '\r', '\f'];

    // A style sheet repeats few words many times.
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> words = new HashSet<string>(
        StringComparer.Ordinal
    ).GetAlternateLookup<ReadOnlySpan<char>>();
    private int at;

    public static bool IsSpace(char c) => c is ' ' or '\t' || IsNewline(c);

    public static bool IsNewline(char c) => c is '\n' or '\r' or '\f';

    /// <summary>The length of the number that starts the text, without its unit; 0 when there is none.</summary>
    public static int NumberLength(ReadOnlySpan<char> text)
    {
        var sign = text is ['+' or '-', ..] ? 1 : 0;
        var end = SkipDigits(text, sign);
        if (text[end..] is ['.', >= '0' and <= '9', ..])
            end = SkipDigits(text, end + 1);
        if (end == sign)
            return 0;
        if (text[end..] is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
            end = SkipDigits(text, end + 2);
        return end;
    }

    public CssValue Next()
    {
        var start = at;
        var kind = Scan();
        var spelling = kind switch
        {
            CssKind.Whitespace => " ",
            CssKind.Comment => "/**/",
            CssKind.Parentheses or CssKind.Brackets or CssKind.Braces => "",
            CssKind.Function => Word(start, at - 1),
            _ => Word(start, at),
        };
        return new(kind, spelling, start, at);
    }

    private static int SkipDigits(ReadOnlySpan<char> text, int from) =>
        text[from..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var length ? from + length : text.Length;

    private static bool IsNameStart(char c) => char.IsAsciiLetter(c) || c == '_' || c >= 0x80;

    private static bool IsName(char c) => IsNameStart(c) || char.IsAsciiDigit(c) || c == '-';

    private char Peek(int ahead = 0) => at + ahead < text.Length ? text[at + ahead] : '\0';

    private bool AtEscape(int ahead = 0) =>
        Peek(ahead) == '\\' && at + ahead + 1 < text.Length && !IsNewline(Peek(ahead + 1));

    private bool AtIdent(int ahead = 0) =>
        Peek(ahead) == '-'
            ? IsNameStart(Peek(ahead + 1)) || Peek(ahead + 1) == '-' || AtEscape(ahead + 1)
            : IsNameStart(Peek(ahead)) || AtEscape(ahead);

    private string Word(int start, int end)
    {
        var span = text.AsSpan(start..end);
        if (!words.TryGetValue(span, out var word))
        {
            word = span.ToString();
            words.Set.Add(word);
        }
        return word;
    }

    private CssKind Scan()
    {
        if (at == text.Length)
            return CssKind.End;
        var c = text[at];
        if (IsSpace(c))
        {
            while (IsSpace(Peek()))
                at++;
            return CssKind.Whitespace;
        }
        if (c is '"' or '\'')
            return ScanString(c);
        if (c == '/' && Peek(1) == '*')
            return ScanComment();
        if (c is (>= '0' and <= '9') or '+' or '-' or '.' && NumberLength(text.AsSpan(at)) is > 0 and var length)
            return ScanNumber(length);
        if (c is '<' or '-' && text.AsSpan(at) is ['<', '!', '-', '-', ..] or ['-', '-', '>', ..])
            return Take(c == '<' ? 4 : 3, CssKind.Delim);
        if (AtIdent())
            return ScanIdent();
        if ((c == '#' && (IsName(Peek(1)) || AtEscape(1))) || (c == '@' && AtIdent(1)))
        {
            at++;
            SkipName();
            return c == '#' ? CssKind.Hash : CssKind.AtKeyword;
        }
        // A lone backslash keeps its line break, or it would escape whatever is printed next.
        if (c == '\\')
            return at + 1 < text.Length
                ? Take(2, CssKind.Delim)
                : throw new CssSyntaxException("The file ends in a backslash.", at);
        return Take(
            1,
            c switch
            {
                '(' => CssKind.Parentheses,
                '[' => CssKind.Brackets,
                '{' => CssKind.Braces,
                ')' or ']' or '}' => CssKind.Closer,
                ':' => CssKind.Colon,
                ';' => CssKind.Semicolon,
                ',' => CssKind.Comma,
                _ => CssKind.Delim,
            }
        );
    }

    private CssKind Take(int length, CssKind kind)
    {
        at += length;
        return kind;
    }

    private void SkipName()
    {
        while (IsName(Peek()) || AtEscape())
            SkipCharacter();
    }

    private void SkipCharacter() => at += text[at] == '\\' ? CssEscapes.Length(text.AsSpan(at)) : 1;

    private CssKind ScanComment()
    {
        var end = text.IndexOf("*/", at + 2, StringComparison.Ordinal);
        return end >= 0
            ? Take(end + 2 - at, CssKind.Comment)
            : throw new CssSyntaxException("This comment is never closed.", at);
    }

    private CssKind ScanString(char quote)
    {
        var start = at++;
        while (at < text.Length && text[at] != quote && !IsNewline(text[at]))
            SkipCharacter();
        return Peek() == quote
            ? Take(1, CssKind.String)
            : throw new CssSyntaxException("This string is not closed on its line.", start);
    }

    private CssKind ScanNumber(int length)
    {
        at += length;
        if (Peek() == '%')
            return Take(1, CssKind.Percentage);
        if (!AtIdent())
            return CssKind.Number;
        SkipName();
        return CssKind.Dimension;
    }

    private CssKind ScanIdent()
    {
        var start = at;
        SkipName();
        if (Peek() != '(')
            return CssKind.Ident;
        var isUrl = CssEscapes.Decode(Word(start, at++)).Equals("url", StringComparison.OrdinalIgnoreCase);
        return isUrl && text.AsSpan(at).TrimStart(Spaces) is not ['"' or '\'', ..] ? ScanUrl(start) : CssKind.Function;
    }

    private CssKind ScanUrl(int start)
    {
        while (IsSpace(Peek()))
            at++;
        var isBad = false;
        var afterSpace = false;
        for (; at < text.Length && text[at] != ')'; SkipCharacter())
        {
            var c = text[at];
            if (IsSpace(c))
                afterSpace = true;
            else
                isBad |= afterSpace || c is '"' or '\'' or '(' or < ' ' or '\x7f' || (c == '\\' && !AtEscape());
        }
        return at < text.Length
            ? Take(1, isBad ? CssKind.BadUrl : CssKind.Url)
            : throw new CssSyntaxException("This url( is never closed.", start);
    }
}
