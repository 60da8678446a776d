using System.Globalization;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Core.Diagnostics;

/// <summary>
/// A spot in a file as the user wrote it. Line and column count from 1; line 0 means the file as a whole.
/// </summary>
internal sealed record Place(string File, int Line = 0, int Column = 0, int Length = 0, string LineText = "")
{
    private const int FrameWidth = 120;

    public string Describe(string? directory = null)
    {
        var file =
            directory is not null && FilePath.IsInside(directory, File) && File != directory
                ? FilePath.Relative(directory, File)
                : File;
        return Line == 0 ? file : $"{file}({Line},{Column})";
    }

    /// <summary>The line with the fault underlined. Of a long line, only the part around the fault.</summary>
    public string? CodeFrame()
    {
        if (Line == 0 || LineText == "")
            return null;
        var column = Math.Clamp(Column - 1, 0, LineText.Length);
        var from = LineText.Length > FrameWidth ? Math.Max(0, column - FrameWidth / 2) : 0;
        var shown = string.Concat(LineText.Skip(from).Take(FrameWidth).Select(c => char.IsControl(c) ? ' ' : c));
        var number = Line.ToString(CultureInfo.InvariantCulture);
        var marks = new string('^', Math.Max(1, Math.Min(Length, shown.Length - (column - from))));
        return $"  {number} | {shown}\n  {new string(' ', number.Length)} | {new string(' ', column - from)}{marks}";
    }
}
