using System.Globalization;
using System.Text.RegularExpressions;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Checks.Types;

/// <summary>What <c>tsc --pretty false --listFiles</c> printed: its diagnostics, and the files that it read.</summary>
internal sealed partial class TscOutput
{
    private readonly Dictionary<string, string[]> linesOfFiles = [];

    /// <summary>Paths count from <paramref name="root"/>. A diagnostic that names no file is put at <paramref name="config"/>.</summary>
    public TscOutput(string text, string root, string config)
    {
        foreach (var line in text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (Heading().Match(line) is { Success: true } match)
            {
                var severity = match.Groups["severity"].Value == "error" ? Severity.Error : Severity.Warning;
                var place = match.Groups["file"].Success ? PlaceOf(match, root) : new(config);
                Diagnostics.Add(new(severity, CheckErrors.TypeError, place, match.Groups["message"].Value));
            }
            else if (line[0] == ' ' && Diagnostics is [.., var last])
            {
                // Indented lines explain the diagnostic above them.
                Diagnostics[^1] = last with
                {
                    Hint = $"{last.Hint}\n{line[Math.Min(2, line.Length)..]}".TrimStart('\n'),
                };
            }
            else if (FilePath.IsAbsolute(line))
            {
                Files.Add(FilePath.FromSystem(line));
            }
        }
    }

    public List<Diagnostic> Diagnostics { get; } = [];

    public List<string> Files { get; } = [];

    private Place PlaceOf(Match match, string root)
    {
        var file = FilePath.Combine(root, match.Groups["file"].Value);
        var line = int.Parse(match.Groups["line"].Value, CultureInfo.InvariantCulture);
        var column = int.Parse(match.Groups["column"].Value, CultureInfo.InvariantCulture);
        var text = LinesOf(file).ElementAtOrDefault(line - 1) ?? "";
        // tsc says only where the fault starts, so the word or string there is underlined.
        return new(file, line, column, Token().Match(text, Math.Clamp(column - 1, 0, text.Length)).Length, text);
    }

    private string[] LinesOf(string file)
    {
        try
        {
            return linesOfFiles.GetValueOrDefault(file) ?? (linesOfFiles[file] = File.ReadAllLines(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is being saved again. The message does without its line.
            return [];
        }
    }

    [GeneratedRegex(
        @"^(?:(?<file>\S.*?)\((?<line>\d+),(?<column>\d+)\): )?(?<severity>error|warning) (?<message>TS\d+: .*)$"
    )]
    private static partial Regex Heading();

    [GeneratedRegex("""\G(?:[\w$]+|'[^']*'|"[^"]*")""")]
    private static partial Regex Token();
}
