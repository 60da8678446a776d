using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>
/// The changes that turn TypeScript into JavaScript. Most keep the text's length, so that no position moves.
/// </summary>
internal sealed class Edits(SourceText source)
{
    private readonly List<Edit> edits = [];

    private enum Kind : byte
    {
        Blank,
        Overwrite,
        Splice,
    }

    public int Count => edits.Count;

    /// <summary>Where the first TypeScript syntax was found.</summary>
    public (int Start, int End)? First => edits.Count == 0 ? null : (edits[0].Start, edits[0].End);

    /// <summary>Turns a range into spaces, and keeps its line breaks.</summary>
    public void Blank(int start, int end) => edits.Add(new(Kind.Blank, start, end, ""));

    /// <summary>
    /// Blanks a statement or class member. A semicolon stays, so that its neighbours cannot run together.
    /// </summary>
    public void BlankStatement(int start, int end) => edits.Add(new(Kind.Blank, start, end, ";"));

    /// <summary>Writes over characters of one line, perhaps blanked before.</summary>
    public void Overwrite(int start, string text) => edits.Add(new(Kind.Overwrite, start, start + text.Length, text));

    public void Insert(int offset, string text) => Replace(offset, offset, text);

    public void Replace(int start, int end, string text) => edits.Add(new(Kind.Splice, start, end, text));

    public bool EndsWithBlankAt(int end) =>
        edits.Count > 0 && edits[^1] is { Kind: Kind.Blank } last && last.End == end;

    /// <summary>Takes back the edits made since there were <paramref name="count"/>.</summary>
    public void Truncate(int count) => edits.RemoveRange(count, edits.Count - count);

    /// <summary>The text with only the edits that move nothing.</summary>
    public string Blanked() =>
        edits.Count == 0 ? source.Text : string.Create(source.Text.Length, (source.Text, edits), static (text, state) =>
            {
                state.Text.CopyTo(text);
                foreach (var (kind, start, end, written) in state.edits)
                {
                    if (kind == Kind.Blank)
                        Blank(text[start..end]);
                    if (kind != Kind.Splice)
                        written.CopyTo(text[start..]);
                }
            });

    public SourceText Apply()
    {
        var splices = new Splices(source.Derive(Blanked()));
        foreach (var edit in edits)
        {
            if (edit.Kind == Kind.Splice)
                splices.ReplaceKeepingLines(edit.Start, edit.End, edit.Text);
        }
        return splices.Apply();
    }

    private static void Blank(Span<char> text)
    {
        while (text.IndexOfAny(Characters.LineBreaks) is >= 0 and var lineBreak)
        {
            text[..lineBreak].Fill(' ');
            text = text[(lineBreak + 1)..];
        }
        text.Fill(' ');
    }

    private readonly record struct Edit(Kind Kind, int Start, int End, string Text);
}
