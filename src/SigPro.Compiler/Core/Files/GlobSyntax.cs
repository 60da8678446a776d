using System.Globalization;

namespace SigPro.Compiler.Core.Files;

/// <summary>
/// The signs of a glob: <c>*</c>, <c>?</c>, <c>[a-z]</c>, <c>[!a]</c>, braces, and <c>\</c> before any of them.
/// </summary>
internal static class GlobSyntax
{
    private const int MostAlternatives = 1_000;
    private const string Signs = @"\*?[]{}()!+@";

    private static readonly Dictionary<string, Func<char, bool>> NamedClasses = new()
    {
        ["[:alnum:]"] = char.IsAsciiLetterOrDigit,
        ["[:alpha:]"] = char.IsAsciiLetter,
        ["[:digit:]"] = char.IsAsciiDigit,
        ["[:lower:]"] = char.IsAsciiLetterLower,
        ["[:upper:]"] = char.IsAsciiLetterUpper,
        ["[:xdigit:]"] = char.IsAsciiHexDigit,
    };

    /// <summary>The pattern that matches just this text.</summary>
    public static string Escape(string text) => string.Concat(text.Select(c => Signs.Contains(c) ? $"\\{c}" : $"{c}"));

    /// <summary>The one text that a pattern without braces matches, or null when there may be more.</summary>
    public static string? LiteralOf(string pattern) =>
        IndexOfUnescaped(pattern, "*?[", 0) >= 0 ? null : Unescape(pattern);

    public static bool HasWildcard(string pattern) => IndexOfUnescaped(pattern, "*?[{", 0) >= 0;

    /// <summary>
    /// Whether it has a group such as <c>@(a|b)</c>, <c>!(a)</c> or <c>(a|b)</c>, which we do not match.
    /// </summary>
    public static bool HasGroup(string pattern)
    {
        for (var at = 0; (at = IndexOfUnescaped(pattern, "(", at)) >= 0; at++)
        {
            var close = IndexOfUnescaped(pattern, ")", at);
            var hasSign = at > 0 && pattern[at - 1] is '@' or '!' or '+' or '?' or '*';
            if (close > 0 && (hasSign || pattern.AsSpan(at, close - at).Contains('|')))
                return true;
        }
        return false;
    }

    /// <summary>
    /// <c>*.{js,ts}</c> gives <c>*.js</c> and <c>*.ts</c>, and <c>{1..3}</c> three numbers. Other braces are text.
    /// </summary>
    public static IEnumerable<string> ExpandBraces(string pattern)
    {
        for (var open = 0; (open = IndexOfUnescaped(pattern, "{", open)) >= 0; open++)
        {
            if (ChoicesAt(pattern, open) is not var (choices, end))
                continue;
            var (before, after) = (pattern[..open], pattern[end..]);
            return choices.SelectMany(choice => ExpandBraces(before + choice + after)).Take(MostAlternatives);
        }
        return [pattern];
    }

    /// <summary>Whether one name matches a pattern with no slash and no braces.</summary>
    public static bool MatchesName(ReadOnlySpan<char> pattern, ReadOnlySpan<char> name)
    {
        // As in Vite, "[id].js" also means the file of that very name.
        if (pattern.SequenceEqual(name))
            return true;

        var (inPattern, inName) = (0, 0);
        var (afterStar, takenByStar) = (-1, 0);
        while (inName < name.Length)
        {
            if (inPattern < pattern.Length && pattern[inPattern] == '*')
            {
                afterStar = ++inPattern;
                takenByStar = inName;
            }
            else if (
                inPattern < pattern.Length
                && MatchFirst(pattern[inPattern..], name[inName..]) is var (signs, letters)
            )
            {
                inPattern += signs;
                inName += letters;
            }
            else if (afterStar >= 0)
            {
                inPattern = afterStar;
                inName = ++takenByStar;
            }
            else
                return false;
        }
        return !pattern[inPattern..].ContainsAnyExcept('*');
    }

    // How much of each the pattern's first sign takes, or null when it does not fit.
    private static (int Signs, int Letters)? MatchFirst(ReadOnlySpan<char> pattern, ReadOnlySpan<char> name)
    {
        if (pattern is ['\\', var escaped, ..])
            return escaped == name[0] ? (2, 1) : null;
        if (pattern[0] != '[' || ClassLength(pattern) is not { } length)
            return pattern[0] == '?' || pattern[0] == name[0] ? (1, 1) : null;
        if (name.StartsWith(pattern[..length]))
            return (length, length);
        return IsInClass(pattern[1..(length - 1)], name[0]) ? (length, 1) : null;
    }

    private static int? ClassLength(ReadOnlySpan<char> pattern)
    {
        var first = pattern is [_, '!' or '^', ..] ? 2 : 1;
        for (var at = first; at < pattern.Length; at++)
        {
            if (pattern[at] == ']' && at > first)
                return at + 1;
            at += pattern[at] == '\\' ? 1 : (NamedClassAt(pattern[at..])?.Length ?? 1) - 1;
        }
        return null;
    }

    private static string? NamedClassAt(ReadOnlySpan<char> text)
    {
        foreach (var name in NamedClasses.Keys)
        {
            if (text.StartsWith(name))
                return name;
        }
        return null;
    }

    private static bool IsInClass(ReadOnlySpan<char> members, char c)
    {
        var isNegated = members[0] is '!' or '^';
        for (var rest = members[(isNegated ? 1 : 0)..]; !rest.IsEmpty; )
        {
            var (isMember, length) = rest switch
            {
                _ when NamedClassAt(rest) is { } name => (NamedClasses[name](c), name.Length),
                ['\\', var escaped, ..] => (c == escaped, 2),
                [var low, '-', var high, ..] => (low <= c && c <= high, 3),
                _ => (c == rest[0], 1),
            };
            if (isMember)
                return !isNegated;
            rest = rest[length..];
        }
        return isNegated;
    }

    private static (IEnumerable<string> Choices, int End)? ChoicesAt(string pattern, int open)
    {
        var choices = new List<string>();
        var (start, depth) = (open + 1, 0);
        for (var at = start; (at = IndexOfUnescaped(pattern, "{,}", at)) >= 0; at++)
        {
            if (pattern[at] == '{' || depth > 0)
            {
                depth += pattern[at] switch
                {
                    '{' => 1,
                    '}' => -1,
                    _ => 0,
                };
                continue;
            }
            choices.Add(pattern[start..at]);
            start = at + 1;
            if (pattern[at] == '}')
                return (choices.Count > 1 ? choices : RangeOf(choices[0])) is { } all ? (all, start) : null;
        }
        return null;
    }

    private static IEnumerable<string>? RangeOf(string text)
    {
        if (text is [var low, '.', '.', var high] && low <= high)
            return Enumerable.Range(low, high - low + 1).Select(c => $"{(char)c}");
        if (
            text.Split("..") is not [var from, var to]
            || !ushort.TryParse(from, out var first)
            || !ushort.TryParse(to, out var last)
        )
            return null;
        return Enumerable
            .Range(Math.Min(first, last), Math.Abs(last - first) + 1)
            .Select(number => number.ToString(CultureInfo.InvariantCulture).PadLeft(from.Length, '0'));
    }

    private static int IndexOfUnescaped(string pattern, string signs, int from)
    {
        for (var at = from; at < pattern.Length; at += pattern[at] == '\\' ? 2 : 1)
        {
            if (signs.Contains(pattern[at]))
                return at;
        }
        return -1;
    }

    private static string Unescape(string pattern) =>
        string.Join('\\', pattern.Split(@"\\").Select(part => part.Replace("\\", "", StringComparison.Ordinal)));
}
