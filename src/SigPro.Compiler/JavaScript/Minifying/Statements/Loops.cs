using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Minifying.Expressions;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Statements;

/// <summary>Loops, which all become <c>for</c>.</summary>
/// <example><code>
/// f(); while (true) { if (a) break; g() }  →  for (f(); !a;) g()
/// </code></example>
internal static class Loops
{
    public static void Simplify(LoopStmt loop)
    {
        switch (loop)
        {
            case ForStmt counting:
                SimplifyFor(counting);
                break;
            case ForEachStmt { Kind: BindingKind.Const } each
                when Search.NamesIn(each.Target).TrueForAll(IsNeverAssigned):
                each.Kind = BindingKind.Let;
                break;
            case DoWhileStmt repeating:
                repeating.Test = Conditions.Simplify(repeating.Test);
                break;
        }
    }

    /// <summary>Moves the statement before the loop into its head, and says whether it did.</summary>
    public static bool TryTakeStart(ForStmt loop, Stmt? before)
    {
        switch (before, loop.Start)
        {
            case (ExprStmt or VarStmt { Kind: BindingKind.Var }, null):
                loop.Start = before;
                return true;
            case (ExprStmt effects, ExprStmt start):
                start.Value = Sequences.Join(effects.Value, start.Value);
                return true;
            case (VarStmt { Kind: BindingKind.Var } declaration, VarStmt { Kind: BindingKind.Var } start):
                start.Declarators.InsertRange(0, declaration.Declarators);
                return true;
            default:
                return false;
        }
    }

    private static bool IsNeverAssigned(NameExpr name) => Facts.Of(name) is { Writes: 0, Variable.IsOpaque: false };

    private static void SimplifyFor(ForStmt loop)
    {
        if (loop.Start is ExprStmt start)
            loop.Start = Unused.Discard(start.Value) is { } effects ? new ExprStmt(effects) : null;
        if (loop.Start is VarStmt { Declarators: [] })
            loop.Start = null;
        if (
            loop.Start is VarStmt { Kind: BindingKind.Const } constants
            && Search.DeclaredBy(constants).TrueForAll(name => IsNeverAssigned(name))
        )
        {
            constants.Kind = BindingKind.Let;
        }
        loop.Step = Unused.Discard(loop.Step);
        if (loop.Test is not null)
            loop.Test = Conditions.Simplify(loop.Test);
        if (loop.Test is not null && Values.IsTruthy(loop.Test) == true && Effects.IsPure(loop.Test))
            loop.Test = null;

        // A first "if (a) break" belongs in the test, which cannot see what the body declares.
        if (
            loop.Body is [IfStmt { Then: [JumpStmt { IsContinue: false, Label: null }], Else: [] } guard, ..]
            && !loop.Body.Exists(statement =>
                statement.IsLexical && Search.DeclaredBy(statement).Exists(name => IsSeenBy(guard.Test, name))
            )
        )
        {
            var goesOn = Conditions.Negate(guard.Test);
            loop.Test = loop.Test is null ? goesOn : Logic.Combine(Operator.LogicalAnd, loop.Test, goesOn);
            loop.Body.RemoveAt(0);
        }

        static bool IsSeenBy(Expr test, NameExpr name) =>
            name.Variable.IsOpaque || Search.Finds(test, node => Values.AreSame(node, name));
    }
}
