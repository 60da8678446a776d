using System.Text;

namespace SigPro.Compiler.Core.Text;

/// <summary>
/// Edits to a text, given in any order by offsets of the unedited text. Insertions at one offset keep the order
/// in which they were given and come before a replacement that starts there. An edit inside a replaced range is
/// dropped.
/// </summary>
internal sealed class Splices(SourceText source)
{
    private readonly List<(int Start, int End, string Text)> edits = [];

    public bool IsEmpty => edits.Count == 0;

    public void Insert(int offset, string text) => edits.Add((offset, offset, text));

    public void Replace(int start, int end, string text) => edits.Add((start, end, text));

    /// <summary>
    /// Replaces a range and keeps its line breaks after the new text, so that later lines stay where they were.
    /// </summary>
    public void ReplaceKeepingLines(int start, int end, string text) =>
        Replace(start, end, text + new string('\n', source.Text.AsSpan(start, end - start).Count('\n')));

    public SourceText Apply()
    {
        if (IsEmpty)
            return source;
        var text = new StringBuilder(source.Text.Length + edits.Sum(edit => edit.Text.Length));
        var map = new OffsetMap();
        var copied = 0;
        foreach (
            var edit in edits
                .OrderBy(edit => edit.Start)
                .ThenBy(edit => edit.End == edit.Start ? int.MinValue : -edit.End)
        )
        {
            if (edit.Start < copied)
                continue;
            text.Append(source.Text, copied, edit.Start - copied);
            map.AddGenerated(text.Length, edit.Start);
            text.Append(edit.Text);
            copied = edit.End;
            map.AddCopy(text.Length, copied);
        }
        return source.Derive(text.Append(source.Text, copied, source.Text.Length - copied).ToString(), map);
    }
}
