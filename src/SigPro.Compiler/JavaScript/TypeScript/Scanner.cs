using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.JavaScript.TypeScript;

/// <summary>
/// A cursor over the tokens of a text, which can be wound back. TypeScript's grammar is read by trial, and failed
/// trials are common, so failing throws nothing: the cursor jumps to the end of the text, where every loop of the
/// grammar stops.
/// </summary>
internal sealed partial class Scanner(string text)
{
    private const int RereadsOfText = 30;
    private const int RereadsInAnyFile = 10_000_000;

    private long rereadsLeft = (long)text.Length * RereadsOfText + RereadsInAnyFile;
    private int brackets;
    private int depth;
    private bool isFinal;

    public string Text => text;

    public Token Token { get; private set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    public int PreviousEnd { get; private set; }

    public bool NewlineBefore { get; private set; }

    public bool Failed { get; private set; }

    /// <summary>The cause of the latest failure.</summary>
    public Failure Failure { get; private set; }

    public ReadOnlySpan<char> Span => text.AsSpan(Start, End - Start);

    /// <summary>The character that touches the end of the token.</summary>
    public char Following => At(End);

    public bool Eat(Token token)
    {
        if (Token != token)
            return false;
        Next();
        return true;
    }

    public void Expect(Token token)
    {
        if (!Eat(token))
            FailExpecting(token.Describe());
    }

    public void ExpectIdentifier() => ExpectThat(Token.IsIdentifier(), "a name");

    public void ExpectThat(bool isExpected, string expected)
    {
        if (isExpected)
            Next();
        else
            FailExpecting(expected);
    }

    /// <summary>True while a list has more items before <paramref name="closer"/>.</summary>
    public bool IsBefore(Token closer) => Token != closer && Token != Token.End;

    public Token Peek() => Peek(out _);

    /// <summary>The next token if it is on the same line, or else <see cref="Token.End"/>.</summary>
    public Token PeekOnLine() => Peek(out var newlineBefore) is var token && !newlineBefore ? token : Token.End;

    /// <summary>Asked of nearly every name, so it only scans when a comment is in the way.</summary>
    public bool IsFollowedByArrow()
    {
        var at = End;
        while (At(at) == ' ')
            at++;
        return At(at) is '/' or '\t' or > '~' ? Peek() == Token.Arrow : At(at) == '=' && At(at + 1) == '>';
    }

    public Position Save() => new(Token, NewlineBefore, Failed, Start, End, PreviousEnd, brackets);

    /// <summary>
    /// Goes back, and forgives a failure since then. Trials inside trials could take quadratic time, so rereading is
    /// rationed.
    /// </summary>
    public void Rewind(in Position position)
    {
        if (isFinal || position.Failed)
            return;
        rereadsLeft -= (Failed ? Failure.Start : Start) - position.Start;
        (Token, NewlineBefore, Failed, Start, End, PreviousEnd, brackets) = position;
        if (rereadsLeft < 0)
            RefuseDepth("This code is nested too deeply to tell types from expressions.");
    }

    /// <summary>Guards a recursive rule. After true, call <see cref="Ascend"/>.</summary>
    public bool Descend()
    {
        if (depth >= Limits.TreeDepth)
        {
            RefuseDepth($"This code is more than {Limits.TreeDepth} levels deep.");
            return false;
        }
        depth++;
        return true;
    }

    public void Ascend() => depth--;

    public void FailExpecting(string expected) =>
        Fail(new(TypeScriptErrors.Syntax, Start, End, expected, IsExpectation: true));

    public void Fail(int start, int end, string message, string? hint = null) =>
        Fail(new(TypeScriptErrors.Syntax, start, end, message, hint));

    public void Fail(in Failure failure)
    {
        if (!Failed)
            Failure = failure;
        Failed = true;
        Token = Token.End;
        Start = text.Length;
        End = text.Length;
        PreviousEnd = text.Length;
    }

    /// <summary>Fails for a reason that no other reading of the text would mend.</summary>
    public void Refuse(in Failure failure)
    {
        isFinal |= !Failed;
        Fail(failure);
    }

    public void OpenBracket()
    {
        if (++brackets > Limits.Nesting)
            RefuseDepth($"More than {Limits.Nesting} brackets or elements are open here.");
    }

    public void CloseBracket() => brackets--;

    private void RefuseDepth(string message) =>
        Refuse(new(TypeScriptErrors.TooDeep, Start, End, message, "Split it into named parts."));

    private Token Peek(out bool newlineBefore)
    {
        var position = Save();
        Next();
        newlineBefore = NewlineBefore;
        var token = Token;
        Rewind(position);
        return token;
    }

    private char At(int offset) => (uint)offset < (uint)text.Length ? text[offset] : '\0';

    internal readonly record struct Position(
        Token Token,
        bool NewlineBefore,
        bool Failed,
        int Start,
        int End,
        int PreviousEnd,
        int Brackets
    );
}

/// <summary>
/// Why reading stopped. An expectation is only put into words when it is reported, since most belong to trials.
/// </summary>
internal readonly record struct Failure(
    int Number,
    int Start,
    int End,
    string Message,
    string? Hint = null,
    bool IsExpectation = false
)
{
    private const int LongestQuote = 30;

    public void Report(SourceText source, DiagnosticBag bag)
    {
        var found =
            Start == source.Text.Length
                ? "the end of the file"
                : $"\"{source.Text.AsSpan(Start, Math.Min(End - Start, LongestQuote))}\"";
        bag.Error(
            Number,
            source.Locate(Start, End),
            IsExpectation ? $"Expected {Message} but found {found}." : Message,
            Hint
        );
    }
}
