using System.Text.RegularExpressions;
using Microsoft.Build.Framework;

namespace SigPro.Build;

/// <summary>
/// Finds the source files that Razor views name in <c>sigpro-src</c> and <c>sigpro-href</c>, so that they need no
/// configuration.
/// </summary>
public sealed class SigProFindEntries : Microsoft.Build.Utilities.Task
{
    // This is a search, not a parser: it only has to step over Razor comments, and over values that are computed with
    // "@".
    private static readonly Regex Mention = new(
        """@\*.*?\*@|(?<=\s)sigpro-(?:src|href)\s*=\s*(?:"(?<path>[^"@]+)"|'(?<path>[^'@]+)'|(?<path>[^\s"'@>]+?)(?=\s|/?>))""",
        RegexOptions.Singleline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    /// <summary>The project's .cshtml files.</summary>
    public ITaskItem[] Views { get; set; } = [];

    /// <summary>The full path of the front end's root folder.</summary>
    [Required]
    public string Root { get; set; } = "";

    /// <summary>
    /// Where this project's assets are served: <c>/</c> for an app, <c>_content/NAME</c> for a library.
    /// </summary>
    public string BasePath { get; set; } = "";

    /// <summary>The files, relative to the root.</summary>
    [Output]
    public string[] Entries { get; private set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        if (!Directory.Exists(Root))
        {
            Log.Report(BuildErrors.RootMissing, $"The SigProRoot property names {Root}, which is not a folder.");
            return false;
        }
        var entries = Views.Select(view => view.GetMetadata("FullPath")).Where(File.Exists).SelectMany(EntriesOf);
        Entries = [.. entries.Distinct().OrderBy(entry => entry, StringComparer.Ordinal)];
        return !Log.HasLoggedErrors;
    }

    private IEnumerable<string> EntriesOf(string view)
    {
        var text = File.ReadAllText(view);
        foreach (
            var path in Mention
                .Matches(text)
                .Cast<Match>()
                .Select(match => match.Groups["path"])
                .Where(path => path.Success)
        )
        {
            if (OwnEntry(path.Value) is not { } entry)
                continue;
            if (File.Exists(Root + Path.DirectorySeparatorChar + entry))
            {
                yield return entry;
                continue;
            }
            var lines = text.Substring(0, path.Index).Split('\n');
            var message = $"There is no file \"{entry}\" in {Root}.";
            Log.Report(BuildErrors.EntryMissing, message, view, lines.Length, lines[lines.Length - 1].Length + 1);
        }
    }

    /// <summary>Null for a file of another project.</summary>
    private string? OwnEntry(string written)
    {
        var path = SourcePath.Normalize(written);
        var prefix = BasePath.Trim('/') + "/";
        if (prefix == "/")
            return path.StartsWith(SourcePath.LibraryPrefix, StringComparison.Ordinal) ? null : path;
        return path.StartsWith(prefix, StringComparison.Ordinal) ? path.Substring(prefix.Length) : null;
    }
}
