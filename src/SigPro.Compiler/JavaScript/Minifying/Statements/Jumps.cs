using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Minifying.Expressions;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Statements;

/// <summary><c>return</c>, <c>throw</c>, <c>break</c> and <c>continue</c> at the end of a body.</summary>
/// <example><code>
/// f(() => { if (a) return; g() })  →  f(() => { a || g() })
/// </code></example>
internal static class Jumps
{
    /// <summary>Each merge nests the code one level deeper, and engines cannot parse nesting without end.</summary>
    private const int MostMerges = 32;

    /// <summary>Whether the statement after it cannot be reached from it.</summary>
    public static bool Ends(Stmt statement) =>
        statement switch
        {
            ReturnStmt or ThrowStmt or JumpStmt => true,
            IfStmt branch => Ends(branch.Then) && Ends(branch.Else),
            BlockStmt block => Ends(block.Body),
            _ => false,
        };

    public static bool Ends(List<Stmt> body) => body is [.., var last] && Ends(last);

    public static bool AreSame(Stmt a, Stmt b) =>
        (a, b) switch
        {
            (ReturnStmt x, ReturnStmt y) => Values.AreSame(x.Value, y.Value),
            (ThrowStmt x, ThrowStmt y) => Values.AreSame(x.Value, y.Value),
            (JumpStmt x, JumpStmt y) => x.IsContinue == y.IsContinue && x.Label == y.Label,
            _ => false,
        };

    public static void SimplifyEnd(List<Stmt> body, Exit exit, BodyContext around)
    {
        if (body is [.., var last] && IsExit(last, exit))
            body.RemoveAt(body.Count - 1);
        for (
            var merges = 0;
            merges < MostMerges
                && (MergeLastTwo(body, around) || (exit != Exit.None && InvertLastGuard(body, exit, around)));
            merges++
        )
        {
            JoinEffects(body);
        }
    }

    private static bool IsExit(Stmt statement, Exit exit) =>
        statement switch
        {
            ReturnStmt { Value: null } => exit == Exit.Return,
            JumpStmt { Label: null } jump => exit == (jump.IsContinue ? Exit.Continue : Exit.Break),
            _ => false,
        };

    /// <summary><c>if (a) return b; return c</c> is <c>return a ? b : c</c>.</summary>
    private static bool MergeLastTwo(List<Stmt> body, BodyContext around)
    {
        if (body is not [.., IfStmt { Then: [var first], Else: [] } guard, var second])
            return false;
        Stmt? merged = (first, second) switch
        {
            (ReturnStmt { Value: { } a }, ReturnStmt { Value: { } b }) => new ReturnStmt(
                Conditionals.Choose(guard.Test, a, b)
            ),
            (ReturnStmt { Value: null }, ReturnStmt { Value: { } b }) when !around.ReturnAwaits => new ReturnStmt(
                Conditionals.Choose(guard.Test, Make.Undefined(), b)
            ),
            (ThrowStmt a, ThrowStmt b) => new ThrowStmt(Conditionals.Choose(guard.Test, a.Value, b.Value)),
            _ => null,
        };
        if (merged is null)
            return false;
        merged.Origin = guard.Origin;
        body.RemoveAt(body.Count - 1);
        body[^1] = merged;
        return true;
    }

    /// <summary><c>if (a) return; rest</c> at the end of a function is <c>if (!a) { rest }</c>.</summary>
    private static bool InvertLastGuard(List<Stmt> body, Exit exit, BodyContext around)
    {
        var at = body.Count - 1;
        while (at >= 0 && !(body[at] is IfStmt { Then: [.., var jump], Else: [] } && IsExit(jump, exit)))
            at--;
        if (at < 0)
            return false;
        var guard = (IfStmt)body[at];
        var rest = body[(at + 1)..];
        if (
            rest.Exists(statement => statement.IsLexical)
            && (exit == Exit.Break || !CanNarrowScope(rest, body[..(at + 1)]))
        )
            return false;
        body.RemoveRange(at + 1, rest.Count);
        guard.Then.RemoveAt(guard.Then.Count - 1);
        SimplifyEnd(guard.Then, exit, around);
        guard.Else = rest;
        body[at] = Branches.Simplify(guard);
        return true;
    }

    /// <summary>
    /// Whether what <paramref name="rest"/> declares may go into a block that leaves <paramref name="before"/> outside.
    /// </summary>
    private static bool CanNarrowScope(List<Stmt> rest, List<Stmt> before)
    {
        if (rest.Exists(statement => statement is FunctionStmt))
            return false;
        var declared = rest.Where(statement => statement.IsLexical)
            .SelectMany(Search.DeclaredBy)
            .Select(name => Facts.Of(name)!)
            .ToHashSet();
        if (declared.Any(facts => facts.Variable.IsOpaque || facts.IsEarly))
            return false;
        var isAnyCaptured = declared.Any(facts => facts.IsCaptured);
        return !isAnyCaptured
            || !Search.FindsExpression(before, node => Facts.Of(node) is { } used && declared.Contains(used));
    }

    private static void JoinEffects(List<Stmt> body)
    {
        if (body is not [.., ExprStmt earlier, var last])
            return;
        switch (last)
        {
            case ExprStmt effects:
                effects.Value = Sequences.Join(earlier.Value, effects.Value);
                break;
            case ReturnStmt { Value: not null } exit:
                exit.Value = Sequences.Join(earlier.Value, exit.Value);
                break;
            default:
                return;
        }
        body.RemoveAt(body.Count - 2);
    }
}
