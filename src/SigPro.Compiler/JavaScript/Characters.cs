using System.Buffers;
using System.Globalization;

namespace SigPro.Compiler.JavaScript;

/// <summary>White space and line breaks, as JavaScript has them.</summary>
internal static class Characters
{
    public static readonly SearchValues<char> LineBreaks = SearchValues.Create("\n\r\u2028\u2029");

    public static bool IsLineBreak(char c) => c is '\n' or '\r' or '\u2028' or '\u2029';

    public static bool IsSpace(char c) =>
        c is ' ' or '\t' or '\v' or '\f' or '\uFEFF'
        || (c > 127 && char.GetUnicodeCategory(c) == UnicodeCategory.SpaceSeparator);
}
