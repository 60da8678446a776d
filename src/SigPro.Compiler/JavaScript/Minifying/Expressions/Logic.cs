using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary><c>&amp;&amp;</c>, <c>||</c> and <c>??</c>.</summary>
/// <example><code>
/// x = false || a     →  x = a
/// x = a || (b || c)  →  x = a || b || c
/// </code></example>
internal static class Logic
{
    public static Expr Combine(Operator op, Expr left, Expr right) => Simplify(new(op, left, right));

    public static Expr Simplify(BinaryExpr logical)
    {
        var op = logical.Operator;
        var left = logical.Left;
        var right = logical.Right;
        if (left is SequenceExpr sequence)
            return Sequences.MapLast(sequence, last => Combine(op, last, right));
        var goesOn = op switch
        {
            Operator.LogicalAnd => Values.IsTruthy(left),
            Operator.LogicalOr => !Values.IsTruthy(left),
            _ => Values.IsNullish(left),
        };
        if (goesOn is not null)
            return goesOn.Value ? Unused.Before(left, right) : left;
        if (right is BinaryExpr chain && chain.Operator == op)
            return Reassociate(left, chain);

        // In "a && b && c" the neighbours b and c sit on different levels.
        var earlier = left is BinaryExpr inner && inner.Operator == op ? inner : null;
        var previous = earlier?.Right ?? left;
        if (NullChecks.Merge(op, previous, right) is { } merged)
            return earlier is null ? merged : new BinaryExpr(op, earlier.Left, merged);
        if (
            earlier is not null
            && op != Operator.NullishCoalescing
            && Values.IsConstant(earlier.Right)
            && Values.IsTruthy(earlier.Right) == (op == Operator.LogicalAnd)
        )
        {
            return Combine(op, earlier.Left, right);
        }
        return Assignments.FromLogical(logical) ?? logical;
    }

    private static Expr Reassociate(Expr left, BinaryExpr chain)
    {
        var operands = new Stack<Expr>();
        Expr rest = chain;
        for (; rest is BinaryExpr link && link.Operator == chain.Operator; rest = link.Left)
            operands.Push(link.Right);
        operands.Push(rest);
        while (operands.TryPop(out var operand))
            left = Combine(chain.Operator, left, operand);
        return left;
    }
}
