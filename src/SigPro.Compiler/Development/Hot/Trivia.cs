namespace SigPro.Compiler.Development.Hot;

/// <summary>Finds the keywords and punctuation that the syntax tree gives no position for, in text that is known to parse.</summary>
internal static class Trivia
{
    /// <summary>The offset of the next character that is neither white space nor in a comment.</summary>
    public static int Skip(string text, int at)
    {
        while (at < text.Length)
        {
            var rest = text.AsSpan(at);
            if (char.IsWhiteSpace(rest[0]) || rest[0] == '\uFEFF')
                at++;
            else if (rest.StartsWith("/*"))
                at += rest[2..].IndexOf("*/") + 4;
            else if (rest.StartsWith("//"))
                at = LineEnd(text, at);
            else
                break;
        }
        return at;
    }

    /// <summary>The offset after those of the tokens that stand next, in this order.</summary>
    public static int After(string text, int at, params ReadOnlySpan<string> tokens)
    {
        foreach (var token in tokens)
        {
            var start = Skip(text, at);
            if (text.AsSpan(start).StartsWith(token))
                at = start + token.Length;
        }
        return at;
    }

    /// <summary>Whether a comma stands between the end of the last argument and the bracket that closes the call.</summary>
    public static bool HasComma(string text, int at, int end)
    {
        for (at = Skip(text, at); at < end; at = Skip(text, at + 1))
        {
            if (text[at] == ',')
                return true;
        }
        return false;
    }

    public static int LineEnd(string text, int at) =>
        text.AsSpan(at).IndexOfAny("\r\n\u2028\u2029") is >= 0 and var length ? at + length : text.Length;
}
