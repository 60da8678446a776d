using System.IO.Enumeration;

namespace SigPro.Compiler.Projects.TsConfigFiles;

internal sealed record TsProject(TsConfig Config, ProjectMembers Members);

/// <summary>
/// The files that belong to a config by its "files", "include" and "exclude", all as absolute paths and patterns.
/// </summary>
internal sealed record ProjectMembers(
    IReadOnlyList<string> Files,
    IReadOnlyList<string> Include,
    IReadOnlyList<string> Exclude
)
{
    public bool Contains(string path) =>
        Files.Contains(path)
        || (Include.Any(pattern => Covers(pattern, path)) && !Exclude.Any(pattern => Covers(pattern, path)));

    // A pattern covers what it matches and all below that.
    private static bool Covers(string pattern, string path)
    {
        var names = path.Split('/');
        IEnumerable<int> matched = [0];
        foreach (var part in pattern.Split('/'))
        {
            matched =
                part == "**"
                    ? [.. Enumerable.Range(0, names.Length).Where(count => matched.Any(fewer => fewer <= count))]
                    :
                    [
                        .. matched
                            .Where(count => count < names.Length && Matches(part, names[count]))
                            .Select(count => count + 1),
                    ];
        }
        return matched.Any();
    }

    private static bool Matches(string part, string name) =>
        part == name || FileSystemName.MatchesSimpleExpression(part, name, ignoreCase: false);
}
