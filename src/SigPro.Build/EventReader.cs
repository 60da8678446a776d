using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace SigPro.Build;

/// <summary>
/// Reads the CLI's JSON lines. Diagnostics become MSBuild's errors and warnings, with their code frames and hints.
/// </summary>
internal sealed class EventReader(TaskLoggingHelper log, string root)
{
    private readonly DataContractJsonSerializer serializer = new(typeof(CliEvent));
    private readonly StringBuilder otherOutput = new();

    /// <summary>The lines for people, and whatever a crash printed.</summary>
    public string OtherOutput => otherOutput.ToString();

    /// <summary>The inputs and outputs, once a build has succeeded.</summary>
    public CliEvent? Built { get; private set; }

    public void Read(string line)
    {
        var message = Parse(line) ?? new() { Type = CliEvent.LogType, Text = line };
        switch (message.Type)
        {
            case CliEvent.DiagnosticType:
                Report(message.Diagnostic!);
                break;
            case CliEvent.BuiltType:
                Built = message;
                break;
            case CliEvent.LogType:
                otherOutput.AppendLine(message.Text);
                log.LogMessage(MessageImportance.Normal, "{0}", message.Text);
                break;
        }
    }

    // The error stream comes here too, and is plain text.
    private CliEvent? Parse(string line)
    {
        if (!line.StartsWith("{\"type\":", StringComparison.Ordinal))
            return null;
        try
        {
            using var stream = new MemoryStream(Encoding.UTF8.GetBytes(line));
            return (CliEvent)serializer.ReadObject(stream);
        }
        catch (SerializationException)
        {
            return null;
        }
    }

    private void Report(CliDiagnostic diagnostic)
    {
        var text = new StringBuilder(diagnostic.Message);
        if (diagnostic.Frame is { } frame)
            text.Append('\n').Append(frame);
        if (diagnostic.Hint is { } hint)
            text.Append("\n  ").Append(hint.Replace("\n", "\n  "));
        var file = FullPath(diagnostic.File);
        if (diagnostic.Severity == "error")
            log.LogError(null, diagnostic.Code, null, file, diagnostic.Line, diagnostic.Column, 0, 0, "{0}", text);
        else
            log.LogWarning(null, diagnostic.Code, null, file, diagnostic.Line, diagnostic.Column, 0, 0, "{0}", text);
    }

    private string? FullPath(string? file) =>
        file is null || file.IndexOfAny(Path.GetInvalidPathChars()) >= 0
            ? file
            : Path.Combine(root, file.Replace('/', Path.DirectorySeparatorChar));
}
