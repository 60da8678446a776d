using SigPro.Compiler.Core.Diagnostics;

namespace SigPro.Compiler.Core.Text;

/// <summary>
/// The text of a file, or a text derived from it that still knows where each of its characters came from.
/// </summary>
internal sealed class SourceText(string path, string text)
{
    private SourceText? parent;
    private OffsetMap? toParent;
    private int[]? lineStarts;

    public string Path { get; } = path;

    public string Text { get; } = text;

    /// <summary>The text as the user wrote it.</summary>
    public SourceText Original => parent?.Original ?? this;

    /// <summary>A rewritten form of this text. With no map, every character is where it was.</summary>
    public SourceText Derive(string text, OffsetMap? map = null) => new(Path, text) { parent = this, toParent = map };

    public int OriginalOffset(int offset) =>
        parent is null ? offset : parent.OriginalOffset(toParent?.ToSource(offset) ?? offset);

    /// <summary>The place in the user's file of a range of this text.</summary>
    public Place Locate(int start, int end = 0)
    {
        var original = Original;
        var from = Math.Clamp(OriginalOffset(start), 0, original.Text.Length);
        var (line, column) = original.PositionOf(from);
        var rest = original.Text.AsSpan(from - column);
        var lineEnd = rest.IndexOfAny('\r', '\n');
        var length = end > start ? OriginalOffset(end - 1) + 1 - from : 1;
        return new(Path, line + 1, column + 1, Math.Max(1, length), (lineEnd < 0 ? rest : rest[..lineEnd]).ToString());
    }

    /// <summary>
    /// Line and UTF-16 column in this very text, both from 0. Lines end as editors end them: at LF, CRLF or CR.
    /// </summary>
    public (int Line, int Column) PositionOf(int offset, int likelyLine = 0)
    {
        var starts = lineStarts ??= FindLineStarts(Text);
        var isLikely =
            likelyLine + 1 < starts.Length && starts[likelyLine] <= offset && offset < starts[likelyLine + 1];
        var found = isLikely ? likelyLine : starts.AsSpan().BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        return (line, offset - starts[line]);
    }

    private static int[] FindLineStarts(string text)
    {
        var starts = new List<int> { 0 };
        for (var at = 0; text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and var distance; )
        {
            at += distance + (text.AsSpan(at + distance).StartsWith("\r\n") ? 2 : 1);
            starts.Add(at);
        }
        return [.. starts];
    }
}
