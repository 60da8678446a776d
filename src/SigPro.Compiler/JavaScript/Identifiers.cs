using System.Buffers;
using System.Collections.Frozen;

namespace SigPro.Compiler.JavaScript;

/// <summary>What counts as a name in JavaScript, for every stage.</summary>
internal static class Identifiers
{
    private static readonly SearchValues<char> AsciiParts = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$"
    );

    private static readonly FrozenSet<string> Reserved = FrozenSet.Create(
        StringComparer.Ordinal,
        "arguments",
        "await",
        "break",
        "case",
        "catch",
        "class",
        "const",
        "continue",
        "debugger",
        "default",
        "delete",
        "do",
        "else",
        "enum",
        "eval",
        "export",
        "extends",
        "false",
        "finally",
        "for",
        "function",
        "if",
        "implements",
        "import",
        "in",
        "instanceof",
        "interface",
        "let",
        "new",
        "null",
        "package",
        "private",
        "protected",
        "public",
        "return",
        "static",
        "super",
        "switch",
        "this",
        "throw",
        "true",
        "try",
        "typeof",
        "var",
        "void",
        "while",
        "with",
        "yield"
    );

    /// <summary>Words that a module cannot declare.</summary>
    public static bool IsReserved(string name) => Reserved.Contains(name);

    /// <summary>
    /// Whether the character runs together with a name next to it. Beyond ASCII, whatever is no white space does: the
    /// parser is the judge of which of those are letters.
    /// </summary>
    public static bool IsPart(char c) =>
        c < 128
            ? char.IsAsciiLetterOrDigit(c) || c is '_' or '$'
            : !Characters.IsSpace(c) && !Characters.IsLineBreak(c);

    /// <summary>The name that the text starts with, or nothing.</summary>
    public static ReadOnlySpan<char> Leading(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && IsPart(text[length]))
            length++;
        return length > 0 && char.IsAsciiDigit(text[0]) ? [] : text[..length];
    }

    /// <summary>Whether it is one name, in any alphabet. It may be a reserved word.</summary>
    public static bool IsName(string text) => IsNameOf(text, char.IsLetter);

    /// <summary>
    /// Whether it can follow a dot in every engine. Letters that not all Unicode versions have go in quotes instead.
    /// </summary>
    public static bool IsPortableName(string text) => IsNameOf(text, IsOldLetter);

    /// <summary>A name for a variable, made of any text, such as a file name.</summary>
    public static string From(string text)
    {
        var name = string.Concat(text.Select(c => AsciiParts.Contains(c) ? c : '_'));
        return IsName(name) && !IsReserved(name) ? name : "_" + name;
    }

    private static bool IsNameOf(string text, Func<char, bool> isLetter)
    {
        if (text.Length == 0 || char.IsAsciiDigit(text[0]))
            return false;
        foreach (var c in text)
        {
            if (!AsciiParts.Contains(c) && !isLetter(c))
                return false;
        }
        return true;
    }

    // Latin, Greek and Cyrillic.
    private static bool IsOldLetter(char c) =>
        c is (>= '\u00c0' and <= '\u017f') or (>= '\u0391' and <= '\u03c9') or (>= '\u0410' and <= '\u044f')
        && char.IsLetter(c);
}
