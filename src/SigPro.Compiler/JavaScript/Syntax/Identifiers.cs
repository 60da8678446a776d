using System.Buffers;
using System.Collections.Frozen;
using System.Globalization;

namespace SigPro.Compiler.JavaScript.Syntax;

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
    /// Whether it can follow a dot in every engine. Letters outside the alphabets that all Unicode versions have go in quotes instead.
    /// </summary>
    public static bool IsName(string text)
    {
        if (text.Length == 0 || char.IsAsciiDigit(text[0]))
            return false;
        if (!text.AsSpan().ContainsAnyExcept(AsciiParts))
            return true;
        return text.All(c =>
            AsciiParts.Contains(c)
            || (
                c is (>= '\u00c0' and <= '\u017f') or (>= '\u0391' and <= '\u03c9') or (>= '\u0410' and <= '\u044f')
                && char.IsLetter(c)
            )
        );
    }

    /// <summary>Whether the character may run together with a name next to it.</summary>
    public static bool IsPart(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '$' || c > 127;

    /// <summary>The name that the text starts with, or nothing.</summary>
    public static ReadOnlySpan<char> Leading(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < text.Length && IsPart(text[length]) && (text[length] < 128 || !IsSpace(text[length])))
            length++;
        return length > 0 && char.IsAsciiDigit(text[0]) ? [] : text[..length];

        static bool IsSpace(char c) =>
            char.IsWhiteSpace(c) || c == '\ufeff' || char.GetUnicodeCategory(c) == UnicodeCategory.SpaceSeparator;
    }

    /// <summary>A name for a variable, made of any text, such as a file name.</summary>
    public static string From(string text)
    {
        var name = string.Concat(text.Select(c => AsciiParts.Contains(c) ? c : '_'));
        return IsName(name) && !IsReserved(name) ? name : "_" + name;
    }
}
