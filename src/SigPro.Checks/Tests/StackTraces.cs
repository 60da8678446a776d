using System.Globalization;
using System.Text.RegularExpressions;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Development;

namespace SigPro.Checks.Tests;

/// <summary>Turns the frames of a browser's stack trace into places in the files that the user wrote.</summary>
internal sealed partial class StackTraces(DevProject project)
{
    /// <summary>Innermost first. Frames in packages and in generated code are left out.</summary>
    public List<Place> PlacesIn(string? stack) =>
        Workers.Run(() => Frame().Matches(stack ?? "").Select(PlaceOf).OfType<Place>().Distinct().ToList());

    private Place? PlaceOf(Match frame)
    {
        if (project.Find(frame.Groups["url"].Value) is not { } node || project.ScriptOf(node)?.Text is not { } served)
            return null;

        var line = int.Parse(frame.Groups["line"].Value, CultureInfo.InvariantCulture);
        var column = int.Parse(frame.Groups["column"].Value, CultureInfo.InvariantCulture);
        var offset = OffsetOf(served, line, column);
        var isGenerated =
            served.OriginalOffset(offset) >= served.Original.Text.Length
            || FilePath.IsInside($"{project.Project.Root}/obj", served.Path);
        return isGenerated ? null : served.Locate(offset);
    }

    private static int OffsetOf(SourceText script, int line, int column)
    {
        var lineStart =
            line <= 1 ? 0
            : LineEnd().Matches(script.Text).ElementAtOrDefault(line - 2) is { } end ? end.Index + end.Length
            : script.Text.Length;
        return Math.Clamp(lineStart + column - 1, 0, script.Text.Length);
    }

    [GeneratedRegex(
        @"^\s+at .*?http://[^/\s]+(?<url>/\S*):(?<line>\d{1,8}):(?<column>\d{1,8})\)?$",
        RegexOptions.Multiline
    )]
    private static partial Regex Frame();

    [GeneratedRegex("\r\n|[\r\n\u2028\u2029]")]
    private static partial Regex LineEnd();
}
