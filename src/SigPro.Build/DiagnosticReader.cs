using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace SigPro.Build;

/// <summary>
/// Turns the CLI's output into MSBuild errors and warnings. MSBuild's own reader would drop the code frame and the hint,
/// keep paths relative to the wrong folder, and take a line of the user's code such as "error: x" for another error.
/// </summary>
internal sealed class DiagnosticReader(TaskLoggingHelper log, string root)
{
    private static readonly Regex Heading = new(
        @"^(?:(?<file>\S.*?)(?:\((?<line>\d+),(?<column>\d+)\))? ?: )?(?<severity>error|warning) (?<code>SIG\d+): (?<text>.*)$"
    );

    private readonly StringBuilder message = new();
    private readonly StringBuilder otherOutput = new();
    private Match? open;

    public string OtherOutput => otherOutput.ToString();

    public void Read(string line)
    {
        if (open is not null && line.StartsWith(" ", StringComparison.Ordinal))
        {
            message.Append('\n').Append(line);
            return;
        }
        Flush();
        if (Heading.Match(line) is { Success: true } heading)
        {
            open = heading;
            message.Append(heading.Groups["text"].Value);
            return;
        }
        otherOutput.AppendLine(line);
        log.LogMessage(MessageImportance.Normal, "{0}", line);
    }

    public void Flush()
    {
        if (open is null)
            return;
        var (code, line, column) = (
            open.Groups["code"].Value,
            Number(open.Groups["line"]),
            Number(open.Groups["column"])
        );
        var file = FullPath(open.Groups["file"].Value);
        if (open.Groups["severity"].Value == "error")
            log.LogError(null, code, null, file, line, column, 0, 0, "{0}", message.ToString());
        else
            log.LogWarning(null, code, null, file, line, column, 0, 0, "{0}", message.ToString());
        open = null;
        message.Clear();
    }

    private static int Number(Group group) => group.Success ? int.Parse(group.Value, CultureInfo.InvariantCulture) : 0;

    private string? FullPath(string file)
    {
        if (file is "" or "sigpro")
            return null;
        return file.IndexOfAny(Path.GetInvalidPathChars()) >= 0
            ? file
            : Path.Combine(root, file.Replace('/', Path.DirectorySeparatorChar));
    }
}
