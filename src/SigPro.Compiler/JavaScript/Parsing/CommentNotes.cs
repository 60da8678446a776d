using System.Collections.Frozen;
using Acornima;
using Acornima.Ast;

namespace SigPro.Compiler.JavaScript.Parsing;

/// <summary>Gathers, while a text is parsed, what its comments say that a bundler must know.</summary>
internal sealed class CommentNotes
{
    private string text = "";
    private HashSet<int>? pure;
    private HashSet<int>? noSideEffects;
    private List<string>? licences;

    public void Start(string next)
    {
        text = next;
        pure = null;
        noSideEffects = null;
        licences = null;
    }

    public ParsedText Describe(Program program) =>
        new(program, OrNone(pure), OrNone(noSideEffects), licences?.ToArray() ?? []);

    public void Read(in Comment comment)
    {
        if (comment.Kind == CommentKind.HashBang)
            return;
        var content = text.AsSpan(comment.ContentRange.Start, comment.ContentRange.Length);
        if (content.Contains("__PURE__", StringComparison.Ordinal))
            Mark(pure ??= [], comment.End);
        else if (content.Contains("__NO_SIDE_EFFECTS__", StringComparison.Ordinal))
            Mark(noSideEffects ??= [], comment.End);
        else if (IsLicence(content))
            (licences ??= []).Add(text[comment.Start..comment.End].ReplaceLineEndings("\n"));
    }

    private static IReadOnlySet<int> OrNone(IReadOnlySet<int>? offsets) => offsets ?? FrozenSet<int>.Empty;

    private static bool IsLicence(ReadOnlySpan<char> content) =>
        content.StartsWith('!')
        || content.Contains("@license", StringComparison.Ordinal)
        || content.Contains("@preserve", StringComparison.Ordinal);

    // The tree keeps no parentheses, so the marked node may start at or behind any that follow.
    private void Mark(HashSet<int> offsets, int at)
    {
        for (; at < text.Length && (text[at] == '(' || char.IsWhiteSpace(text[at])); at++)
        {
            if (text[at] == '(')
                offsets.Add(at);
        }
        offsets.Add(at);
    }
}
