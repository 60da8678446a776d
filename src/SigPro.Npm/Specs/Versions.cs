using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Range = SemanticVersioning.Range;
using Version = SemanticVersioning.Version;

namespace SigPro.Npm.Specs;

/// <summary>Versions and ranges as npm reads them. A tree repeats the same few, so each is parsed once.</summary>
internal static partial class Versions
{
    private static readonly ConcurrentDictionary<string, Version?> ParsedVersions = new();
    private static readonly ConcurrentDictionary<string, Range?> ParsedRanges = new();

    public static Version? Parse(string? text) =>
        text is null
            ? null
            : ParsedVersions.GetOrAdd(text, key =>
                Version.TryParse(key, loose: true, out var version) ? version : null
            );

    /// <summary>This includes a version with a number above 2³¹, which the library cannot read. Such a one matches only itself.</summary>
    public static bool IsExact(string? text) =>
        text is not null && (Parse(text) is not null || ExactVersion().IsMatch(text));

    public static bool IsRange(string text) => ParseRange(text) is not null || IsExact(text);

    public static bool Satisfies(string? version, string range) =>
        version == range || Parse(version) is { } parsed && ParseRange(range)?.IsSatisfied(parsed) == true;

    /// <summary>Positive if the first is the later one. Null if either is no version.</summary>
    public static int? Compare(string? first, string? second) =>
        Parse(first) is { } left && Parse(second) is { } right ? left.CompareTo(right) : null;

    /// <summary>Whether some version is in both ranges.</summary>
    public static bool Overlap(string first, string second)
    {
        // The lowest version that two ranges share is at one of their bounds, or just above it.
        var bounds = VersionInRange().Matches($"0.0.0 {first} {second}").Select(match => match.Value);
        return bounds.SelectMany(VersionsNear).Any(version => Satisfies(version, first) && Satisfies(version, second));
    }

    private static IEnumerable<string> VersionsNear(string bound)
    {
        var numbers = bound.Split('-')[0].Split('.').Select(part => long.TryParse(part, out var number) ? number : 0);
        var parts = numbers.Concat([0, 0]).ToArray();
        yield return bound;
        yield return $"{parts[0]}.{parts[1]}.{parts[2]}";
        yield return $"{parts[0]}.{parts[1]}.{parts[2] + 1}";
        yield return $"{parts[0]}.{parts[1] + 1}.0";
        yield return $"{parts[0] + 1}.0.0";
    }

    private static Range? ParseRange(string text) =>
        ParsedRanges.GetOrAdd(text, key => Range.TryParse(Tidy(key), loose: true, out var range) ? range : null);

    // npm allows spellings that the library does not: "~> 1.2", ">= v1.2" and "1.2.3+build".
    private static string Tidy(string range) =>
        Decoration().Replace(range.Replace("~>", "~", StringComparison.Ordinal), "");

    [GeneratedRegex(@"(?<=[<>=~^])\s+|(?<=^|[\s<>=~^|])v(?=\d)|(?<=[~^])=|\+[\w.-]+")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^\d+\.\d+\.\d+(-[\w.-]+)?$")]
    private static partial Regex ExactVersion();

    [GeneratedRegex(@"\d+(\.\d+){0,2}(-[\w.-]+)?")]
    private static partial Regex VersionInRange();
}
