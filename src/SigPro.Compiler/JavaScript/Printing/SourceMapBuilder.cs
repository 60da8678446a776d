using System.Text;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Printing;

/// <summary>
/// Turns the marks of printed pieces, given in order, into the <c>mappings</c> and <c>names</c> of a source map
/// (ECMA-426).
/// </summary>
internal sealed class SourceMapBuilder(IReadOnlyList<SourceText> sources)
{
    private const string Base64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private readonly StringBuilder mappings = new();
    private readonly Dictionary<string, int> nameNumbers = new(StringComparer.Ordinal);
    private int column;
    private bool lineHasSegment;

    // Each field of a segment is written as its distance from the same field of the segment before.
    private (int Column, int Source, int SourceLine, int SourceColumn, int Name) previous;

    public List<string> Names { get; } = [];

    public string Mappings => mappings.ToString();

    /// <summary>
    /// A mark with its place in the user's file. <paramref name="NameLength"/> is 0 unless the name there differs from
    /// the one printed.
    /// </summary>
    public readonly record struct Segment(
        int Offset,
        int Source,
        int SourceOffset,
        int Line,
        int Column,
        int NameLength
    );

    /// <summary>The costly half of the work, which pieces may do side by side.</summary>
    public Segment[] Locate(CodeWriter piece)
    {
        var segments = new Segment[piece.Marks.Count];
        var line = 0;
        for (var i = 0; i < segments.Length; i++)
        {
            var mark = piece.Marks[i];
            var source = sources[mark.Origin.Source];
            var original = source.Original;
            var offset = Math.Min(source.OriginalOffset(mark.Origin.Offset), original.Text.Length);
            (line, var sourceColumn) = original.PositionOf(offset, likelyLine: line);
            var name = mark.IsRenamed ? Identifiers.Leading(original.Text.AsSpan(offset)) : [];
            var isSame = name.IsEmpty || name.SequenceEqual(Identifiers.Leading(piece.Text[mark.Offset..]));
            segments[i] = new(mark.Offset, mark.Origin.Source, offset, line, sourceColumn, isSame ? 0 : name.Length);
        }
        return segments;
    }

    public void Add(ReadOnlySpan<char> text, Segment[] segments)
    {
        var done = 0;
        foreach (var segment in segments)
        {
            Advance(text[done..segment.Offset]);
            done = segment.Offset;
            if (lineHasSegment)
                mappings.Append(',');
            lineHasSegment = true;
            Append(column, ref previous.Column);
            Append(segment.Source, ref previous.Source);
            Append(segment.Line, ref previous.SourceLine);
            Append(segment.Column, ref previous.SourceColumn);
            if (segment.NameLength > 0)
                Append(NumberOfName(segment), ref previous.Name);
        }
        Advance(text[done..]);
    }

    private int NumberOfName(in Segment segment)
    {
        var name = sources[segment.Source].Original.Text.AsSpan(segment.SourceOffset, segment.NameLength);
        if (nameNumbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var number))
            return number;
        Names.Add(name.ToString());
        nameNumbers[Names[^1]] = Names.Count - 1;
        return Names.Count - 1;
    }

    private void Advance(ReadOnlySpan<char> text)
    {
        while (text.IndexOf('\n') is >= 0 and var end)
        {
            mappings.Append(';');
            column = 0;
            previous.Column = 0;
            lineHasSegment = false;
            text = text[(end + 1)..];
        }
        column += text.Length;
    }

    private void Append(int value, ref int last)
    {
        var distance = value - last;
        last = value;
        var bits = distance < 0 ? (-distance << 1) | 1 : distance << 1;
        for (; bits >= 32; bits >>= 5)
            mappings.Append(Base64[(bits & 31) | 32]);
        mappings.Append(Base64[bits]);
    }
}
