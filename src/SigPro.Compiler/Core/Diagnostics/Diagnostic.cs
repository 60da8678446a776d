using System.Text;

namespace SigPro.Compiler.Core.Diagnostics;

internal enum Severity
{
    Error,
    Warning,
}

/// <summary>A fault in the user's project, as the terminal, MSBuild and the browser overlay show it.</summary>
internal sealed record Diagnostic(Severity Severity, int Number, Place Place, string Message, string? Hint = null)
{
    public string Code => $"SIG{Number}";

    /// <summary>
    /// MSBuild's canonical line, then the code frame and the hint. Paths are shown from <paramref name="directory"/>
    /// when inside it.
    /// </summary>
    public string Format(string? directory = null)
    {
        var text = new StringBuilder(Place.Describe(directory));
        text.Append(Severity == Severity.Error ? ": error " : ": warning ")
            .Append(Code)
            .Append(": ")
            .Append(Message.ReplaceLineEndings(" "));
        if (Place.CodeFrame() is { } frame)
            text.Append('\n').Append(frame);
        if (Hint is not null)
            text.Append("\n  ").Append(Hint.ReplaceLineEndings("\n  "));
        return Printable(text.ToString());
    }

    /// <summary>
    /// The text without control characters, so that no file name or URL sends commands to the terminal.
    /// </summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public override string ToString() => Format();
}
