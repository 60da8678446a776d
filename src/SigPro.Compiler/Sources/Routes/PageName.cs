using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Sources.Routes;

/// <summary>What the path of a script under the pages folder means.</summary>
internal static class PageName
{
    // Copies that git's merge tools leave beside a file.
    private static readonly string[] MergeMarks = ["_BACKUP_", "_BASE_", "_LOCAL_", "_REMOTE_"];

    public static bool IsHidden(string name) => name is ['_' or '.' or '~', ..] or "node_modules";

    public static bool IsLayout(string relativePath) =>
        IsInVisibleFolder(relativePath) && FilePath.Stem(relativePath) == "_layout";

    public static bool IsPage(string relativePath) =>
        IsInVisibleFolder(relativePath)
        && FilePath.Stem(relativePath) is var stem
        && !IsHidden(stem)
        && !stem.Split('.').Skip(1).Any(part => part is "test" or "spec" or "d")
        && !MergeMarks.Any(mark =>
            stem.TrimEnd("0123456789".ToCharArray()) is var rest
            && rest != stem
            && rest.EndsWith(mark, StringComparison.Ordinal)
        );

    /// <summary>The route's path, or else what is wrong with the name.</summary>
    public static (string? Path, string? Fault) ToRoute(string relativePath)
    {
        var segments = Accents.Compose(relativePath[..^FilePath.Extension(relativePath).Length]).Split('/').ToList();
        if (segments[^1] == "index")
            segments.RemoveAt(segments.Count - 1);

        var names = new HashSet<string>();
        for (var i = 0; i < segments.Count; i++)
        {
            var segment = segments[i];
            if (segment is [':' or '*', ..])
                return (null, $"\"{segment}\" would be taken for a parameter. Write a parameter as [name].");
            if (segment.AsSpan().IndexOfAny('[', ']') < 0)
                continue;
            if (segment is not ['[', .. var inner, ']'])
                return (
                    null,
                    $"\"{segment}\" is malformed. A parameter is a whole file or folder name in brackets, such as [id]."
                );

            var isRest = inner.StartsWith("...", StringComparison.Ordinal);
            var name = isRest ? inner[3..] : inner;
            if (name == "" || !name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '$'))
            {
                return (
                    null,
                    $"\"{segment}\" is malformed. A parameter's name is made of letters, digits, \"_\" and \"-\", as in [id] or [...rest]."
                );
            }
            if (isRest && i < segments.Count - 1)
                return (null, $"\"{segment}\" takes the whole rest of the path, so nothing can come after it.");
            if (!names.Add(name))
                return (null, $"The parameter \"{name}\" stands twice in one route.");
            segments[i] = (isRest ? '*' : ':') + name;
        }
        return ('/' + string.Join('/', segments), null);
    }

    private static bool IsInVisibleFolder(string relativePath) => !relativePath.Split('/').SkipLast(1).Any(IsHidden);
}
