namespace SigPro.Compiler.Diagnostics;

/// <summary>Finds the name that a user probably meant.</summary>
internal static class Spelling
{
    private const int LongestName = 200;

    /// <summary>A "Did you mean" hint, or null when no candidate is near.</summary>
    public static string? Suggest(string typed, IEnumerable<string> candidates) =>
        Nearest(typed, candidates) is { } nearest ? $"Did you mean \"{nearest}\"?" : null;

    public static string? Nearest(string typed, IEnumerable<string> candidates)
    {
        if (typed.Length > LongestName) return null;
        var allowed = Math.Clamp((typed.Length + 1) / 3, 1, 4);
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - typed.Length) <= allowed)
            .Select(candidate => (Name: candidate, Distance: Distance(typed.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(match => match.Distance <= allowed)
            .OrderBy(match => match.Distance).ThenBy(match => match.Name, StringComparer.Ordinal)
            .Select(match => match.Name)
            .FirstOrDefault();
    }

    // Edit distance in which two swapped neighbours count as one slip.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
