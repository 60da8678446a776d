using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary>Expressions whose value no one takes.</summary>
/// <example><code>
/// [1, f(), !g()]  →  f(), g()
/// </code></example>
internal static class Unused
{
    /// <summary>What must still run of the expression, or null.</summary>
    public static Expr? Discard(Expr? expression) =>
        expression switch
        {
            null => null,
            AssignExpr => expression,
            CallExpr call => DiscardCall(call),
            SequenceExpr sequence => DiscardAll([.. sequence.Items]),
            BinaryExpr { IsLogical: true } logical => DiscardLogical(logical),
            ConditionalExpr choice => DiscardConditional(choice),
            ArrayExpr array => array.Items.Any(item => item is SpreadExpr) ? array : DiscardAll(array.Items),
            ObjectExpr literal => literal.Members.Any(member =>
                member.Kind == MemberKind.Spread || (member.IsComputed && !Effects.IsQuietKey(member.Key!))
            )
                ? literal
                : DiscardAll([.. literal.Members.SelectMany(member => (Expr[])[member.Key!, member.Value!])]),
            UnaryExpr { IsProbe: true } or ChainExpr => Effects.IsPure(expression) ? null : expression,
            _ when (Effects.OfOperation(expression) & Effect.Changes) != 0 => expression,
            UnaryExpr unary => Discard(unary.Value),
            BinaryExpr binary => Sequences.Join(Discard(binary.Left), Discard(binary.Right)),
            TemplateExpr template => DiscardAll(template.Values),
            _ => null,
        };

    public static Expr? DiscardAll(Expr[] expressions)
    {
        Expr? kept = null;
        foreach (var expression in expressions)
            kept = Sequences.Join(kept, Discard(expression is SpreadExpr ? new ArrayExpr([expression]) : expression));
        return kept;
    }

    /// <summary>Runs the effects of <paramref name="dropped"/>, then gives <paramref name="value"/>.</summary>
    public static Expr Before(Expr? dropped, Expr value) => Sequences.Join(Discard(dropped), value);

    private static Expr? DiscardCall(CallExpr call) =>
        !call.IsOptional && (call.IsPure || Builtins.IsPureCall(call)) ? DiscardAll(call.Arguments) : call;

    private static Expr? DiscardLogical(BinaryExpr logical)
    {
        if (Discard(logical.Right) is not { } right)
            return Discard(logical.Left);
        logical.Right = right;
        return logical.Operator == Operator.NullishCoalescing
            ? logical
            : Guarded(logical.Left, logical.Operator == Operator.LogicalAnd, right);
    }

    private static Expr? DiscardConditional(ConditionalExpr choice)
    {
        var then = Discard(choice.Then);
        var otherwise = Discard(choice.Else);
        if (then is null)
            return otherwise is null ? Discard(choice.Test) : Guarded(choice.Test, false, otherwise);
        return otherwise is null ? Guarded(choice.Test, true, then) : Conditionals.Choose(choice.Test, then, otherwise);
    }

    /// <summary>
    /// Runs <paramref name="action"/> when the truth of <paramref name="test"/> is <paramref name="when"/>.
    /// </summary>
    public static Expr Guarded(Expr test, bool when, Expr action)
    {
        test = Conditions.Simplify(test);
        if (test is SequenceExpr sequence)
            return Sequences.MapLast(sequence, last => Guarded(last, when, action));
        if (Conditions.IsShorterNegated(test, when))
        {
            test = Conditions.Negate(test);
            when = !when;
        }
        if (NullChecks.Match(test) is { } check)
        {
            if (check.IsNullish == when)
                return Logic.Combine(Operator.NullishCoalescing, check.Subject, action);
            if (NullChecks.ToOptionalChain(check, action) is { } chain)
                return chain;
        }
        return Logic.Combine(when ? Operator.LogicalAnd : Operator.LogicalOr, test, action);
    }
}
