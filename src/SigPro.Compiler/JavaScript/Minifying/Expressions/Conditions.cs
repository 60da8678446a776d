using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary>Expressions of which only the truth counts.</summary>
/// <example><code>
/// x = !!a ? b : c  →  x = a ? b : c
/// </code></example>
internal static class Conditions
{
    private const int Depth = 8;

    public static Expr Simplify(Expr test, int depth = Depth)
    {
        switch (depth == 0 ? null : test)
        {
            case UnaryExpr { Operator: Operator.LogicalNot, Value: UnaryExpr { Operator: Operator.LogicalNot } inner }:
                return Simplify(inner.Value, depth - 1);
            case UnaryExpr { Operator: Operator.LogicalNot, Value: BinaryExpr { IsLogical: true } inner }
                when CostOfNegating(inner, Depth) < 3:
                return Negate(inner);
            case BinaryExpr { Operator: Operator.LogicalAnd or Operator.LogicalOr } logical:
                logical.Left = Simplify(logical.Left, depth - 1);
                logical.Right = Simplify(logical.Right, depth - 1);
                var isNeutral = Values.IsTruthy(logical.Right) == (logical.Operator == Operator.LogicalAnd);
                return isNeutral && Effects.IsPure(logical.Right) ? logical.Left : logical;
            case BinaryExpr
            {
                Left: BinaryExpr { Operator: Operator.UnsignedRightShift or Operator.BitwiseAnd } bits,
                Right: NumberExpr { Value: 0 },
            } comparison when Values.IsEquality(comparison.Operator) && Values.TypeOf(bits) == JsType.Number:
                return comparison.Operator is Operator.Inequality or Operator.StrictInequality ? bits : Make.Not(bits);
            case ConditionalExpr choice:
                return SimplifyChoice(choice, depth - 1);
            case SequenceExpr sequence:
                return Sequences.MapLast(sequence, last => Simplify(last, depth - 1));
            default:
                return test;
        }
    }

    /// <summary>A condition with the opposite truth. It uses <paramref name="test"/> up.</summary>
    public static Expr Negate(Expr test, int depth = Depth)
    {
        switch (test)
        {
            case UnaryExpr { Operator: Operator.LogicalNot } not:
                return not.Value;
            case BinaryExpr comparison when OppositeOf(comparison) is { } opposite:
                comparison.Operator = opposite;
                return comparison;
            case BinaryExpr { Operator: Operator.LogicalAnd or Operator.LogicalOr } logical
                when CostOfNegating(logical, depth) < 3:
                var other = logical.Operator == Operator.LogicalAnd ? Operator.LogicalOr : Operator.LogicalAnd;
                return new BinaryExpr(other, Negate(logical.Left, depth - 1), Negate(logical.Right, depth - 1));
            case SequenceExpr sequence:
                return Sequences.MapLast(sequence, last => Negate(last, depth));
            default:
                return Values.IsConstant(test) ? Make.Boolean(Values.IsTruthy(test) == false) : Make.Not(test);
        }
    }

    /// <summary>The value of <c>!test</c>.</summary>
    public static Expr Not(Expr test)
    {
        test = Simplify(test);
        if (Values.IsTruthy(test) is { } truth)
            return Unused.Before(test, Make.Boolean(!truth));
        if (test is SequenceExpr sequence)
            return Sequences.MapLast(sequence, Not);
        return StaysBoolean(test, Depth) ? Negate(test) : Make.Not(test);
    }

    /// <summary>
    /// Whether <c>!test || x</c> is shorter than <c>test &amp;&amp; x</c>, or with <paramref name="beforeAnd"/> false
    /// the other way round.
    /// </summary>
    public static bool IsShorterNegated(Expr test, bool beforeAnd)
    {
        var parentheses = test is BinaryExpr { Operator: Operator.LogicalOr } && beforeAnd ? -2 : 0;
        return CostOfNegating(test) + parentheses < 0;
    }

    /// <summary>About how many characters longer <see cref="Negate"/> makes it.</summary>
    public static int CostOfNegating(Expr test, int depth = Depth) =>
        test switch
        {
            UnaryExpr { Operator: Operator.LogicalNot } not => not.Value is BinaryExpr ? -3 : -1,
            BinaryExpr comparison when OppositeOf(comparison) is not null => 0,
            BinaryExpr { Operator: Operator.LogicalAnd or Operator.LogicalOr } logical when depth > 0 => Math.Min(
                3,
                CostOfOperand(logical.Left, logical.Operator, depth - 1)
                    + CostOfOperand(logical.Right, logical.Operator, depth - 1)
            ),
            SequenceExpr sequence => CostOfNegating(sequence.Items[^1], depth),
            BinaryExpr or ConditionalExpr or AssignExpr => 3,
            _ => 1,
        };

    // "a || b && c" gains parentheses when it is turned over, and "a && (b || c)" loses them.
    private static int CostOfOperand(Expr operand, Operator around, int depth) =>
        CostOfNegating(operand, depth)
        + (operand, around) switch
        {
            (BinaryExpr { Operator: Operator.LogicalAnd }, Operator.LogicalOr) => 2,
            (BinaryExpr { Operator: Operator.LogicalOr } or AssignExpr or ConditionalExpr, Operator.LogicalAnd) => -2,
            _ => 0,
        };

    private static bool StaysBoolean(Expr test, int depth) =>
        test switch
        {
            UnaryExpr { Operator: Operator.LogicalNot } not => Values.TypeOf(not.Value) == JsType.Boolean,
            BinaryExpr { Operator: Operator.LogicalAnd or Operator.LogicalOr } logical => depth > 0
                && StaysBoolean(logical.Left, depth - 1)
                && StaysBoolean(logical.Right, depth - 1),
            _ => test is not SequenceExpr,
        };

    private static Operator? OppositeOf(BinaryExpr comparison) =>
        comparison.Operator switch
        {
            Operator.Equality => Operator.Inequality,
            Operator.Inequality => Operator.Equality,
            Operator.StrictEquality => Operator.StrictInequality,
            Operator.StrictInequality => Operator.StrictEquality,
            Operator.LessThan when Comparisons.IsUndefinedTest(comparison) => Operator.GreaterThan,
            Operator.GreaterThan when Comparisons.IsUndefinedTest(comparison) => Operator.LessThan,
            _ => null,
        };

    private static Expr SimplifyChoice(ConditionalExpr choice, int depth)
    {
        choice.Then = Simplify(choice.Then, depth);
        choice.Else = Simplify(choice.Else, depth);
        if (Values.IsConstant(choice.Then))
        {
            return Values.IsTruthy(choice.Then) == true
                ? Logic.Combine(Operator.LogicalOr, choice.Test, choice.Else)
                : Logic.Combine(Operator.LogicalAnd, Negate(choice.Test), choice.Else);
        }
        if (!Values.IsConstant(choice.Else))
            return choice;
        return Values.IsTruthy(choice.Else) == true
            ? Logic.Combine(Operator.LogicalOr, Negate(choice.Test), choice.Then)
            : Logic.Combine(Operator.LogicalAnd, choice.Test, choice.Then);
    }
}
