using System.Buffers;
using Acornima;
using Acornima.Ast;
using SigPro.Compiler.Core;

namespace SigPro.Compiler.JavaScript.Parsing;

internal sealed class TooDeepException(int offset) : Exception
{
    public int Offset { get; } = offset;
}

/// <summary>
/// Refuses code that is deeper than the <see cref="Limits"/>, before any later stage recurses into it.
/// </summary>
internal sealed class DepthGuard : AstVisitor
{
    private static readonly SearchValues<char> Brackets = SearchValues.Create("([{}])");

    private int depth;

    /// <summary>
    /// Counts brackets while parsing. That slows the parser, so it is done only where a rough count, strings included,
    /// goes past the limit.
    /// </summary>
    public static OnTokenHandler? ForTokens(string text)
    {
        if (text.Length <= Limits.Nesting)
            return null;
        var open = 0;
        for (var rest = text.AsSpan(); open <= Limits.Nesting; )
        {
            var at = rest.IndexOfAny(Brackets);
            if (at < 0)
                return null;
            open = Math.Max(0, open + Step(rest[at]));
            rest = rest[(at + 1)..];
        }

        return CountBrackets(text);
    }

    private static OnTokenHandler CountBrackets(string text)
    {
        var open = 0;
        return (in Token token) =>
        {
            if (token.Kind == TokenKind.Punctuator && Brackets.Contains(text[token.End - 1]))
                open += Step(text[token.End - 1]);
            if (open > Limits.Nesting)
                throw new TooDeepException(token.Start);
        };
    }

    public static void CheckTree(Program program)
    {
        // Each level takes at least one character.
        if (program.End > Limits.TreeDepth)
            new DepthGuard().Visit(program);
    }

    public override object? Visit(Node node)
    {
        if (++depth > Limits.TreeDepth)
            throw new TooDeepException(node.Start);
        if (node.End - node.Start > Limits.TreeDepth - depth)
            base.Visit(node);
        depth--;
        return node;
    }

    private static int Step(char bracket) => bracket is '(' or '[' or '{' ? 1 : -1;
}
