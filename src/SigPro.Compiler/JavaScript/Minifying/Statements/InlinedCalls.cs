using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Minifying.Expressions;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Statements;

/// <summary>Turns an arrow that is called on the spot into statements of the function around it.</summary>
/// <example><code>
/// f(() => { (() => { for (;;) g() })() })  →  f(() => { for (;;) g() })
/// </code></example>
internal static class InlinedCalls
{
    /// <summary>
    /// The statements that do what the call does, or null. They are new, and the call is left as it was.
    /// </summary>
    public static List<Stmt>? AsStatements(Expr value, BodyContext around, bool isReturned) =>
        value is CallExpr { Callee: FunctionExpr { IsArrow: true } arrow, IsNew: false, IsOptional: false } call
            ? AsStatements(call, arrow, around, isReturned)
            : null;

    private static List<Stmt>? AsStatements(CallExpr call, FunctionExpr arrow, BodyContext around, bool isReturned)
    {
        if (around.Function is null || around.ReturnAwaits || !Calls.IsPlain(arrow))
            return null;
        if (call.Arguments.Length > arrow.Parameters.Length || call.Arguments.Any(argument => argument is SpreadExpr))
            return null;
        if (
            arrow.Parameters.Any(parameter =>
                Facts.Of(parameter) is not { IsRedeclared: false, Variable.IsOpaque: false }
            )
        )
            return null;
        if (
            Search.FindsStatement(arrow.Body, IsTiedToFunction)
            || Search.FindsExpression(arrow.Body, node => node is CallExpr { IsDirectEval: true })
        )
            return null;

        var declarators = arrow.Parameters.Select(
            (parameter, i) => new Declarator(parameter, call.Arguments.ElementAtOrDefault(i))
        );
        List<Stmt> statements = [new VarStmt(BindingKind.Let, [.. declarators]), .. arrow.Body];
        if (isReturned)
            statements.Add(new ReturnStmt(null));
        return statements;

        // A var starts each call afresh, but not each turn of a loop.
        bool IsTiedToFunction(Stmt statement) =>
            statement switch
            {
                ReturnStmt => !isReturned,
                VarStmt { Kind: BindingKind.Var } or ForEachStmt { Kind: BindingKind.Var } => around.IsInLoop
                    || Search.DeclaredBy(statement).Exists(name => name.Variable.IsOpaque),
                _ => false,
            };
    }
}
