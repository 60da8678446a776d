using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Statements;

internal enum BodyKind : byte
{
    TopLevel,
    Function,
    Block,
    Case,
}

/// <summary>The jump that running off the end of a body amounts to.</summary>
internal enum Exit : byte
{
    None,
    Return,
    Continue,
    Break,
}

/// <param name="Function">Null at the top level.</param>
internal readonly record struct BodyContext(bool IsScript, FunctionExpr? Function, bool IsInLoop)
{
    /// <summary>In an async generator <c>return undefined</c> awaits, and a bare <c>return</c> does not.</summary>
    public bool ReturnAwaits => Function is { IsAsync: true, IsGenerator: true };
}
