using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary><c>test ? then : otherwise</c>.</summary>
/// <example><code>
/// x = !a ? b : c        →  x = a ? c : b
/// x = a ? true : false  →  x = !!a
/// </code></example>
internal static class Conditionals
{
    public static Expr Choose(Expr test, Expr then, Expr otherwise)
    {
        test = Conditions.Simplify(test);
        if (test is SequenceExpr sequence)
            return Sequences.MapLast(sequence, last => Choose(last, then, otherwise));
        if (Values.IsTruthy(test) is { } truth)
            return Unused.Before(test, truth ? then : otherwise);
        if (Conditions.CostOfNegating(test) < 0)
            (test, then, otherwise) = (Conditions.Negate(test), otherwise, then);
        if (Values.AreSame(then, otherwise))
            return Unused.Before(test, then);
        return WithBoolean(test, then, otherwise)
            ?? WithRepeatedTest(test, then, otherwise)
            ?? WithSharedBranch(test, then, otherwise)
            ?? WithSharedOperation(test, then, otherwise)
            ?? new ConditionalExpr(test, then, otherwise);
    }

    private static Expr? WithBoolean(Expr test, Expr then, Expr otherwise)
    {
        var isBoolean = Values.TypeOf(test) == JsType.Boolean;
        return (BooleanOf(then), BooleanOf(otherwise)) switch
        {
            (true, false) => isBoolean ? test : Make.Not(Make.Not(test)),
            (false, true) => Conditions.Not(test),
            (false, null) => Logic.Combine(Operator.LogicalAnd, Conditions.Not(test), otherwise),
            (null, true) => Logic.Combine(Operator.LogicalOr, Conditions.Not(test), then),
            (true, null) when isBoolean => Logic.Combine(Operator.LogicalOr, test, otherwise),
            (null, false) when isBoolean => Logic.Combine(Operator.LogicalAnd, test, then),
            _ => null,
        };

        static bool? BooleanOf(Expr value) =>
            value is KeywordExpr { Keyword: Keyword.True or Keyword.False } known
                ? known.Keyword == Keyword.True
                : null;
    }

    private static Expr? WithRepeatedTest(Expr test, Expr then, Expr otherwise)
    {
        if (NullChecks.IsReadAgain(test, then))
            return Logic.Combine(Operator.LogicalOr, test, otherwise);
        if (NullChecks.IsReadAgain(test, otherwise))
            return Logic.Combine(Operator.LogicalAnd, test, then);
        if (NullChecks.Match(test) is not { } check)
            return null;
        var (ifNullish, ifPresent) = check.IsNullish ? (then, otherwise) : (otherwise, then);
        if (check.IsReadBy(ifPresent))
            return Logic.Combine(Operator.NullishCoalescing, check.Subject, ifNullish);
        return Values.IsUndefined(ifNullish) ? NullChecks.ToOptionalChain(check, ifPresent) : null;
    }

    private static Expr? WithSharedBranch(Expr test, Expr then, Expr otherwise)
    {
        if (then is ConditionalExpr first && Values.AreSame(first.Else, otherwise))
        {
            return Choose(Logic.Combine(Operator.LogicalAnd, test, first.Test), first.Then, otherwise);
        }
        if (otherwise is ConditionalExpr second && Values.AreSame(then, second.Then))
        {
            return Choose(Logic.Combine(Operator.LogicalOr, test, second.Test), then, second.Else);
        }
        if (then is BinaryExpr { Operator: Operator.LogicalOr } either && Values.AreSame(either.Right, otherwise))
        {
            return Logic.Combine(Operator.LogicalOr, Logic.Combine(Operator.LogicalAnd, test, either.Left), otherwise);
        }
        if (otherwise is BinaryExpr { Operator: Operator.LogicalAnd } both && Values.AreSame(then, both.Right))
        {
            return Logic.Combine(Operator.LogicalAnd, Logic.Combine(Operator.LogicalOr, test, both.Left), then);
        }
        if (
            then is not SequenceExpr && otherwise is not SequenceExpr
            || !Values.AreSame(LastOf(then), LastOf(otherwise))
        )
            return null;
        return Unused.Before(new ConditionalExpr(test, AllButLast(then), AllButLast(otherwise)), LastOf(then));

        static Expr LastOf(Expr value) => value is SequenceExpr sequence ? sequence.Items[^1] : value;

        static Expr AllButLast(Expr value) =>
            value is SequenceExpr sequence ? new SequenceExpr(sequence.Items[..^1]) : Make.Undefined();
    }

    /// <summary>
    /// <c>a ? x = b : x = c</c> is <c>x = a ? b : c</c>, when it cannot be told that x now comes first. Likewise for
    /// calls.
    /// </summary>
    private static Expr? WithSharedOperation(Expr test, Expr then, Expr otherwise)
    {
        if (
            then is AssignExpr { Operator: Operator.Assignment } first
            && otherwise is AssignExpr { Operator: Operator.Assignment } second
            && Values.AreSame(first.Target, second.Target)
            && !first.Value.IsAnonymousDefinition()
            && !second.Value.IsAnonymousDefinition()
            && (
                Facts.Of(first.Target) is { Variable.IsOpaque: false }
                || (
                    first.Target is MemberExpr { Key: StringExpr or PrivateNameExpr } access
                    && CanGoBefore(access.Target, test)
                )
            )
        )
        {
            first.Value = Choose(test, first.Value, second.Value);
            return first;
        }
        if (
            then is CallExpr { Arguments: [not SpreadExpr, ..], IsDirectEval: false } call
            && otherwise is CallExpr { Arguments: [not SpreadExpr, ..] } other
            && Values.HaveSameCallee(call, other)
            && Values.AreSame(call.Arguments.AsSpan(1), other.Arguments.AsSpan(1))
            && CanGoBefore(call.Callee, test)
        )
        {
            call.Arguments[0] = Choose(test, call.Arguments[0], other.Arguments[0]);
            return call;
        }
        return null;
    }

    private static bool CanGoBefore(Expr moved, Expr test) =>
        moved is not KeywordExpr { Keyword: Keyword.Super } && !Effects.Conflict(Effects.Of(moved), Effects.Of(test));
}
