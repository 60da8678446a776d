using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary>Assignments, in their short forms.</summary>
/// <example><code>
/// f(t => g(t = t + 1, t))  →  f(t => g(t += 1, t))
/// </code></example>
internal static class Assignments
{
    public static Expr Simplify(AssignExpr assignment)
    {
        if (assignment.Operator != Operator.Assignment)
            return assignment;
        if (Facts.Of(assignment.Target) is { Reads: 0, IsPlainlyWritable: true, IsPinned: false })
            return assignment.Value;
        if (
            assignment.Value is BinaryExpr binary
            && CompoundOf(binary.Operator) is { } compound
            && IsSameTarget(assignment.Target, binary.Left)
        )
        {
            assignment.Operator = compound;
            assignment.Value = binary.Right;
        }
        else if (
            assignment.Value is BinaryExpr { IsLogical: true } logical
            && !logical.Right.IsAnonymousDefinition()
            && Facts.Of(assignment.Target) is { IsPlainlyWritable: true }
            && Values.AreSame(assignment.Target, logical.Left)
        )
        {
            // Storing a variable's own value again does nothing, which cannot be said of a property.
            assignment.Operator = LogicalOf(logical.Operator);
            assignment.Value = logical.Right;
        }
        return assignment;
    }

    /// <summary><c>a || (a = b)</c> is <c>a ||= b</c>.</summary>
    public static Expr? FromLogical(BinaryExpr logical)
    {
        if (
            logical.Right is not AssignExpr { Operator: Operator.Assignment } assignment
            || !IsSameTarget(assignment.Target, logical.Left)
        )
            return null;
        assignment.Operator = LogicalOf(logical.Operator);
        return assignment;
    }

    /// <summary>Whether both name one place, and working that place out once does the same as doing it twice.</summary>
    private static bool IsSameTarget(Expr target, Expr read) =>
        Values.AreSame(target, read)
        && target switch
        {
            NameExpr name => !name.Variable.IsOpaque,
            MemberExpr access => IsSteady(access.Target)
                && (access.Key is PrivateNameExpr || (Values.IsSimple(access.Key) && IsSteady(access.Key))),
            _ => false,
        };

    private static bool IsSteady(Expr part) =>
        part is NameExpr or StringExpr or NumberExpr or KeywordExpr { Keyword: Keyword.This }
        && (Effects.Of(part) & ~Effect.ReadsLocal) == 0;

    private static Operator LogicalOf(Operator op) =>
        op switch
        {
            Operator.LogicalAnd => Operator.LogicalAndAssignment,
            Operator.LogicalOr => Operator.LogicalOrAssignment,
            _ => Operator.NullishCoalescingAssignment,
        };

    private static Operator? CompoundOf(Operator op) =>
        op switch
        {
            Operator.Addition => Operator.AdditionAssignment,
            Operator.Subtraction => Operator.SubtractionAssignment,
            Operator.Multiplication => Operator.MultiplicationAssignment,
            Operator.Division => Operator.DivisionAssignment,
            Operator.Remainder => Operator.RemainderAssignment,
            Operator.Exponentiation => Operator.ExponentiationAssignment,
            Operator.BitwiseAnd => Operator.BitwiseAndAssignment,
            Operator.BitwiseOr => Operator.BitwiseOrAssignment,
            Operator.BitwiseXor => Operator.BitwiseXorAssignment,
            Operator.LeftShift => Operator.LeftShiftAssignment,
            Operator.RightShift => Operator.RightShiftAssignment,
            Operator.UnsignedRightShift => Operator.UnsignedRightShiftAssignment,
            _ => null,
        };
}
