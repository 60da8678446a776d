using System.Text.Json;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Projects.Resolution;

/// <summary>Node's rules for the <c>exports</c> and <c>imports</c> fields of a package.json.</summary>
internal static class PackageMap
{
    /// <summary>The target for <c>.</c>, <c>./sub</c> or <c>#name</c>; null when there is none.</summary>
    public static string? Match(JsonItem map, string subpath, string[] conditions)
    {
        if (!HasSubpaths(map))
            return subpath == "." ? Choose(map, null, conditions).Target : null;
        if (map[subpath] is { } exact && !subpath.Contains('*', StringComparison.Ordinal))
            return Choose(exact, null, conditions).Target;

        var best = map
            .Items.Select(item => (Item: item, Star: item.Key.IndexOf('*', StringComparison.Ordinal)))
            .Where(pattern =>
                pattern.Star >= 0
                && subpath.Length >= pattern.Item.Key.Length
                && subpath.AsSpan().StartsWith(pattern.Item.Key.AsSpan(0, pattern.Star))
                && subpath.AsSpan().EndsWith(pattern.Item.Key.AsSpan(pattern.Star + 1))
            )
            .OrderByDescending(pattern => pattern.Star)
            .ThenByDescending(pattern => pattern.Item.Key.Length)
            .FirstOrDefault();
        if (best.Item is null)
            return null;
        var matched = subpath[best.Star..^(best.Item.Key.Length - best.Star - 1)];
        return Escapes(matched) ? null : Choose(best.Item, matched, conditions).Target;
    }

    public static IEnumerable<string> Subpaths(JsonItem map) =>
        HasSubpaths(map) ? map.Items.Select(item => item.Key) : ["."];

    private static bool HasSubpaths(JsonItem map) =>
        map is { Kind: JsonValueKind.Object, Items: [{ Key: ['.' or '#', ..] }, ..] };

    private static bool Escapes(string path) =>
        path.Split('/', '\\').Any(segment => segment is "." or ".." or "node_modules");

    // A null target hides the path and ends the search, while a condition that does not apply lets it go on.
    private static (bool Decided, string? Target) Choose(JsonItem target, string? matched, string[] conditions)
    {
        if (target.String is { } text)
        {
            var valid = text.StartsWith("./", StringComparison.Ordinal)
                ? !Escapes(text[2..])
                : text is not ['.' or '/', ..];
            return (
                valid,
                !valid ? null
                : matched is null ? text
                : text.Replace("*", matched, StringComparison.Ordinal)
            );
        }
        if (target.Kind == JsonValueKind.Null)
            return (true, null);
        return target
            .Items.Where(item =>
                target.Kind == JsonValueKind.Array || item.Key == "default" || conditions.Contains(item.Key)
            )
            .Select(item => Choose(item, matched, conditions))
            .FirstOrDefault(choice => choice.Decided);
    }
}
