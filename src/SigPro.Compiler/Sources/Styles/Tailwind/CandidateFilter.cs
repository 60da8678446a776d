using System.Runtime.CompilerServices;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Sources.Styles.Tailwind;

/// <summary>
/// Keeps the words of a text that could be classes, given the names of all utilities, and remembers them for each text.
/// </summary>
internal sealed class CandidateFilter(IEnumerable<string> utilities)
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> names = utilities
        .ToHashSet(StringComparer.Ordinal)
        .GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly ConditionalWeakTable<string, string[]> known = [];

    public string[] Find(SourceText source) =>
        known.GetValue(source.Text, _ => [.. CandidateScanner.Scan(source).Where(CouldMatter)]);

    private static ReadOnlySpan<char> WithoutVariants(string candidate)
    {
        var depth = 0;
        var start = 0;
        for (var at = 0; at < candidate.Length; at++)
        {
            if (candidate[at] is '[' or '(')
                depth++;
            else if (candidate[at] is ']' or ')')
                depth--;
            else if (candidate[at] == ':' && depth == 0)
                start = at + 1;
        }
        return candidate.AsSpan(start).Trim('!');
    }

    private bool CouldMatter(string candidate)
    {
        if (names.Set.Count == 0 || candidate.StartsWith("--", StringComparison.Ordinal))
            return true;
        var utility = WithoutVariants(candidate);
        if (utility is ['[', '-' or (>= 'a' and <= 'z'), ..])
            return utility.Contains(':');
        for (; !utility.IsEmpty; utility = utility[..Math.Max(0, utility.LastIndexOfAny('-', '/'))])
        {
            if (names.Contains(utility))
                return true;
        }
        return false;
    }
}
