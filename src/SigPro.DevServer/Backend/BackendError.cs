using System.Globalization;
using System.Text.RegularExpressions;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;

namespace SigPro.DevServer.Backend;

/// <summary>The errors of the backend's build.</summary>
internal static partial class BackendError
{
    /// <summary>
    /// Reads a line in MSBuild's canonical form: <c>file(line,column): error CODE: text [project]</c>.
    /// </summary>
    public static Diagnostic? Parse(string line, string directory)
    {
        if (CanonicalError().Match(line) is not { Success: true } match)
            return null;
        var file = FilePath.FromSystem(Path.Combine(directory, match.Groups["file"].Value));
        var number = NumberIn(match.Groups["line"]);
        var column = NumberIn(match.Groups["column"]);
        var text = number == 0 ? null : LineOf(file, number);
        var place = text is null ? new Place(file) : new(file, number, Math.Max(column, 1), 1, text);
        return new(Severity.Error, DevErrors.BackendBuild, place, $"{match.Groups["code"]}: {match.Groups["text"]}");
    }

    private static int NumberIn(Group group) =>
        group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static string? LineOf(string file, int number)
    {
        try
        {
            return File.ReadLines(file).ElementAtOrDefault(number - 1) ?? "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    [GeneratedRegex(
        @"^(?:dotnet watch \S+ +)?(?<file>[^\s\0][^\0]*?)"
            + @"(?:\((?<line>[0-9]{1,9})(?:,(?<column>[0-9]{1,9}))?[0-9,]*\))?"
            + @" ?: error (?<code>[A-Z]+[0-9]+): (?<text>.*?)(?: \[[^\[]+proj(?:::[^\]]*)?\])?$"
    )]
    private static partial Regex CanonicalError();
}
