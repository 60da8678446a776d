using System.Buffers;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Printing;

/// <summary>
/// A token of the output that came from a source. <paramref name="IsRenamed"/> asks the source map to tell its old
/// name.
/// </summary>
internal readonly record struct Mark(int Offset, Origin Origin, bool IsRenamed);

/// <summary>Collects tokens, keeps apart those that would run together, and notes where each came from.</summary>
internal sealed class CodeWriter(bool compact, bool keepsMarks) : IDisposable
{
    private char[] buffer = ArrayPool<char>.Shared.Rent(1024);
    private int regexEnd = -1;
    private int postfixEnd = -1;
    private int markedSource = -1;
    private Origin pendingOrigin;
    private bool pendingRenamed;

    public int Length { get; private set; }

    public int Indentation { get; set; }

    /// <summary>
    /// Every token's mark when a source map is wanted. Otherwise only those where the source changes.
    /// </summary>
    public List<Mark> Marks { get; } = [];

    public ReadOnlySpan<char> Text => buffer.AsSpan(0, Length);

    private char Last => Length == 0 ? '\0' : buffer[Length - 1];

    /// <summary>
    /// Says where the next token came from. Of the nodes that start with one token, the innermost has the last word.
    /// </summary>
    public void Mark(Origin origin, bool isRenamed = false)
    {
        if (!origin.IsKnown || (!keepsMarks && origin.Source == markedSource))
            return;
        pendingOrigin = origin;
        pendingRenamed = isRenamed;
    }

    public void Write(char c)
    {
        if (pendingOrigin.IsKnown)
            PlaceMark();
        Append(c);
    }

    public void Write(ReadOnlySpan<char> text)
    {
        if (pendingOrigin.IsKnown)
            PlaceMark();
        if (Length + text.Length > buffer.Length)
            Grow(text.Length);
        text.CopyTo(buffer.AsSpan(Length));
        Length += text.Length;
    }

    /// <summary>A keyword, name or number.</summary>
    public void Word(string word)
    {
        if ((Identifiers.IsPart(Last) || Length == regexEnd) && word[0] != '.')
            Append(' ');
        Write(word);
    }

    public void Operator(string text)
    {
        var last = Last;
        var first = text[0];
        if (char.IsAsciiLetter(first))
        {
            Word(text);
            return;
        }
        // "a+ +b" and "a- -b" are not "a++b". "a++ +b" reads rightly without its space. In a script, "<!--" opens a
        // comment.
        var doubles = first is '+' or '-' && last == first && Length != postfixEnd;
        if (doubles || (text == "--" && Text.EndsWith("<!")))
            Append(' ');
        Write(text);
    }

    public void Postfix(string text)
    {
        Write(text);
        postfixEnd = Length;
    }

    public void Regex(string text)
    {
        if (Last is '/' or '<')
            Append(' ');
        Write(text);
        regexEnd = Length;
    }

    public void Space()
    {
        if (!compact)
            Append(' ');
    }

    public void NewLine()
    {
        if (compact)
            return;
        Append('\n');
        // Past this depth indentation helps no reader, and would make the output grow with the square of the nesting.
        for (var i = Math.Min(Indentation, 40) * 2; i > 0; i--)
            Append(' ');
    }

    public void Dispose()
    {
        ArrayPool<char>.Shared.Return(buffer);
        buffer = [];
        Length = 0;
    }

    private void Grow(int more)
    {
        var larger = ArrayPool<char>.Shared.Rent(Math.Max(buffer.Length * 2, Length + more));
        Text.CopyTo(larger);
        ArrayPool<char>.Shared.Return(buffer);
        buffer = larger;
    }

    private void Append(char c)
    {
        if (Length == buffer.Length)
            Grow(1);
        buffer[Length++] = c;
    }

    private void PlaceMark()
    {
        Marks.Add(new(Length, pendingOrigin, pendingRenamed));
        markedSource = pendingOrigin.Source;
        pendingOrigin = default;
    }
}
