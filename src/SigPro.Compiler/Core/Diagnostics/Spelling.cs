namespace SigPro.Compiler.Core.Diagnostics;

/// <summary>Finds the name that a user probably meant.</summary>
internal static class Spelling
{
    private const int LongestName = 200;

    /// <summary>A "Did you mean" hint, or null when no candidate is near.</summary>
    public static string? Suggest(string typed, IEnumerable<string> candidates) =>
        Nearest(typed, candidates) is { } nearest ? $"Did you mean \"{nearest}\"?" : null;

    public static string? Nearest(string typed, IEnumerable<string> candidates)
    {
        if (typed.Length > LongestName)
            return null;
        var allowed = Math.Clamp((typed.Length + 1) / 3, 1, 4);
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - typed.Length) <= allowed)
            .Select(candidate => (Name: candidate, Distance: Distance(typed, candidate, allowed)))
            .Where(match => match.Distance <= allowed)
            .OrderBy(match => match.Distance)
            .ThenBy(match => match.Name, StringComparer.Ordinal)
            .Select(match => match.Name)
            .FirstOrDefault();
    }

    // Edit distance in which letter case is free and two swapped neighbours count as one slip. Anything past the most
    // allowed is too far.
    private static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int allowed)
    {
        while (!a.IsEmpty && !b.IsEmpty && AreAlike(a[0], b[0]))
        {
            a = a[1..];
            b = b[1..];
        }
        if (a.IsEmpty || b.IsEmpty)
            return a.Length + b.Length;
        if (allowed == 0 || Math.Abs(a.Length - b.Length) > allowed)
            return allowed + 1;
        var rest = Math.Min(
            Distance(a[1..], b[1..], allowed - 1),
            Math.Min(Distance(a[1..], b, allowed - 1), Distance(a, b[1..], allowed - 1))
        );
        var isSwap = a.Length > 1 && b.Length > 1 && AreAlike(a[0], b[1]) && AreAlike(a[1], b[0]);
        return 1 + (isSwap ? Math.Min(rest, Distance(a[2..], b[2..], allowed - 1)) : rest);
    }

    private static bool AreAlike(char a, char b) => char.ToUpperInvariant(a) == char.ToUpperInvariant(b);
}
