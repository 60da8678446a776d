using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Minifying.Expressions;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Statements;

/// <summary><c>if</c> statements.</summary>
/// <example><code>
/// if (!a) f()           →  a || f()
/// if (a) f(); else g()  →  a ? f() : g()
/// </code></example>
internal static class Branches
{
    /// <summary>
    /// Each further "else if" looks at the whole chain of conditionals again, so a long one stays statements.
    /// </summary>
    private const int LongestChain = 100;

    public static void Add(IfStmt branch, BodyBuilder builder)
    {
        if (
            Values.IsTruthy(branch.Test) is { } truth
            && !Declarations.HoldsVisibleFunction(truth ? branch.Else : branch.Then)
        )
        {
            builder.AddEffects(branch.Test, branch.Origin);
            builder.AddDead(new BlockStmt(truth ? branch.Else : branch.Then));
            builder.AddBlock(truth ? branch.Then : branch.Else);
            return;
        }
        switch (Simplify(branch))
        {
            case IfStmt simpler:
                AddStatement(simpler, builder);
                break;
            case var other:
                builder.Add(other);
                break;
        }
    }

    /// <summary>The shortest form that needs no knowledge of the statements around it.</summary>
    public static Stmt Simplify(IfStmt branch)
    {
        if (branch is { Then: [] or [ExprStmt], Else: [] or [ExprStmt] } && !IsLongChain(branch.Else))
        {
            var effects = Unused.Discard(new ConditionalExpr(branch.Test, ValueOf(branch.Then), ValueOf(branch.Else)));
            return new ExprStmt(effects ?? Make.Undefined()) { Origin = branch.Origin };
        }
        var readsBetterSwapped =
            branch.Then.Count == 0
            || (branch.Else.Count > 0 && branch.Else is not [IfStmt] && Conditions.CostOfNegating(branch.Test) < 0);
        if (readsBetterSwapped)
            Swap(branch);
        if (branch is { Then: [IfStmt { Else: [] } inner], Else: [] })
        {
            branch.Test = Logic.Combine(Operator.LogicalAnd, branch.Test, inner.Test);
            branch.Then = inner.Then;
        }
        return branch;

        static Expr ValueOf(List<Stmt> body) => body is [ExprStmt only] ? only.Value : Make.Undefined();
    }

    private static bool IsLongChain(List<Stmt> body)
    {
        var length = 0;
        for (
            var link = (body is [ExprStmt only] ? only.Value : null) as ConditionalExpr;
            link is not null;
            link = link.Else as ConditionalExpr
        )
        {
            if (++length == LongestChain)
                return true;
        }
        return false;
    }

    private static void Swap(IfStmt branch) =>
        (branch.Test, branch.Then, branch.Else) = (Conditions.Negate(branch.Test), branch.Else, branch.Then);

    private static void AddStatement(IfStmt branch, BodyBuilder builder)
    {
        if (branch.Else is [ReturnStmt or ThrowStmt or JumpStmt] && !Jumps.Ends(branch.Then))
            Swap(branch);
        // After a branch that jumps away, "else" says nothing.
        var rest = Jumps.Ends(branch.Then) && builder.CanUnwrap(branch.Else) ? branch.Else : [];
        if (rest.Count > 0)
            branch.Else = [];
        branch.Test = builder.TakeEffects(branch.Test);
        if (!builder.TryMergeGuard(branch))
            builder.Append(branch);
        builder.AddBlock(rest);
    }
}
