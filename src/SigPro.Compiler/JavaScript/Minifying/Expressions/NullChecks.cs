using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <param name="IsNullish">The test is true for null and undefined, rather than for all else.</param>
internal readonly record struct NullCheck(Expr Subject, bool IsNullish)
{
    /// <summary>Whether reading <paramref name="again"/> just after the test gives the value that was tested.</summary>
    public bool IsReadBy(Expr again) => NullChecks.IsReadAgain(Subject, again);
}

/// <summary>Tests for null and undefined, and their short forms.</summary>
/// <example><code>
/// f(t => t === null || t === undefined)  →  f(t => t == null)
/// f(t => t == null ? undefined : t.b)    →  f(t => t?.b)
/// </code></example>
internal static class NullChecks
{
    public static NullCheck? Match(Expr test) =>
        test
            is BinaryExpr
            {
                Operator: Operator.Equality or Operator.Inequality,
                Right: KeywordExpr { Keyword: Keyword.Null }
            } comparison
            ? new(comparison.Left, comparison.Operator == Operator.Equality)
            : null;

    /// <summary>Whether <paramref name="again"/> is a variable that holds what <paramref name="first"/> has just given.</summary>
    public static bool IsReadAgain(Expr first, Expr again)
    {
        if (first is AssignExpr { Operator: Operator.Assignment } assignment)
        {
            return Facts.Of(again) is { IsPlainlyWritable: true } && Values.AreSame(assignment.Target, again);
        }
        return (Facts.Of(again) is { Variable.IsOpaque: false } || again is KeywordExpr { Keyword: Keyword.This })
            && Values.AreSame(first, again);
    }

    /// <summary><c>a === null || a === undefined</c> is <c>a == null</c>.</summary>
    public static Expr? Merge(Operator op, Expr left, Expr right)
    {
        var strict = op == Operator.LogicalOr ? Operator.StrictEquality : Operator.StrictInequality;
        if (op == Operator.NullishCoalescing || left is not BinaryExpr first || right is not BinaryExpr second)
            return null;
        if (first.Operator != strict || second.Operator != strict || !IsReadAgain(first.Left, second.Left))
            return null;
        if (
            !Values.IsNullOrUndefined(first.Right)
            || !Values.IsNullOrUndefined(second.Right)
            || Values.AreSame(first.Right, second.Right)
        )
            return null;
        return new BinaryExpr(
            op == Operator.LogicalOr ? Operator.Equality : Operator.Inequality,
            first.Left,
            new KeywordExpr(Keyword.Null)
        );
    }

    /// <summary><c>undefined?.a.b()</c> is <c>undefined</c>, which is what becomes of <c>import.meta.hot?.accept()</c>.</summary>
    public static Expr Simplify(ChainExpr chain)
    {
        for (var link = chain.Value; ; )
        {
            var (start, isOptional) = link switch
            {
                MemberExpr access => (access.Target, access.IsOptional),
                CallExpr { IsNew: false } call => (call.Callee, call.IsOptional),
                _ => (null, false),
            };
            if (start is null)
                return chain;
            if (isOptional && Values.IsNullOrUndefined(start))
                return Make.Undefined();
            link = start;
        }
    }

    /// <summary>For <c>a != null</c> and <c>a.b.c()</c> gives <c>a?.b.c()</c>. Changes nothing when it gives null.</summary>
    public static ChainExpr? ToOptionalChain(NullCheck check, Expr use)
    {
        var whole = use is ChainExpr chain ? chain.Value : use;
        for (var link = whole; ; )
        {
            switch (link)
            {
                case MemberExpr access when check.IsReadBy(access.Target):
                    access.Target = check.Subject;
                    access.IsOptional = true;
                    return new(whole);
                case CallExpr { IsNew: false, IsDirectEval: false } call when check.IsReadBy(call.Callee):
                    call.Callee = check.Subject;
                    call.IsOptional = true;
                    return new(whole);
                case MemberExpr access:
                    link = access.Target;
                    break;
                case CallExpr { IsNew: false } call when !(call.IsPlainCall && CallExpr.IsReference(call.Callee)):
                    link = call.Callee;
                    break;
                default:
                    return null;
            }
        }
    }
}
