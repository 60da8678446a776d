using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary><c>==</c>, <c>!=</c>, <c>===</c> and <c>!==</c>.</summary>
/// <example><code>
/// x = "string" === typeof a     →  x = typeof a == "string"
/// x = typeof a === "undefined"  →  x = typeof a > "u"
/// </code></example>
internal static class Comparisons
{
    /// <summary>Of the results of <c>typeof</c>, only "undefined" sorts after "u".</summary>
    public static bool IsUndefinedTest(BinaryExpr comparison) =>
        comparison is { Left: UnaryExpr { Operator: Operator.TypeOf }, Right: StringExpr { Value: "u" } };

    public static Expr Simplify(BinaryExpr comparison)
    {
        // With the constant always on the right there is one form to match, and one to compress.
        if (Values.IsConstant(comparison.Left) && !Values.IsConstant(comparison.Right))
            (comparison.Left, comparison.Right) = (comparison.Right, comparison.Left);
        var left = comparison.Left;
        var right = comparison.Right;
        var isEqual = comparison.Operator is Operator.Equality or Operator.StrictEquality;
        var isStrict = comparison.Operator is Operator.StrictEquality or Operator.StrictInequality;
        var rightType = Values.TypeOf(right);
        if (rightType == JsType.Unknown)
            return comparison;
        var leftType = Values.TypeOf(left);

        if (AreEqual(Facts.Resolve(left), Facts.Resolve(right), leftType, rightType, isStrict) is { } known)
        {
            return Unused.Before(Sequences.Join(left, right), Make.Boolean(known == isEqual));
        }
        if (left is UnaryExpr { Operator: Operator.TypeOf } probe && right is StringExpr { Value: "undefined" })
        {
            return probe.IsProbe
                ? new BinaryExpr(
                    isEqual ? Operator.GreaterThan : Operator.LessThan,
                    left,
                    Make.Text("u").At(right.Origin)
                )
                : new BinaryExpr(
                    isEqual ? Operator.StrictEquality : Operator.StrictInequality,
                    probe.Value,
                    Make.Undefined()
                );
        }
        if (leftType == JsType.Boolean && right is KeywordExpr { Keyword: Keyword.True or Keyword.False } boolean)
        {
            return boolean.Keyword == Keyword.True == isEqual ? left : Conditions.Not(left);
        }
        if (!isStrict && Values.IsUndefined(right))
            comparison.Right = new KeywordExpr(Keyword.Null).At(right.Origin);
        if (leftType == rightType && leftType != JsType.Numeric)
            comparison.Operator = isEqual ? Operator.Equality : Operator.Inequality;
        return comparison;
    }

    private static bool? AreEqual(Expr left, Expr right, JsType leftType, JsType rightType, bool isStrict)
    {
        if (leftType is JsType.Unknown or JsType.Numeric || rightType is JsType.Numeric)
            return null;
        var leftNullish = leftType is JsType.Null or JsType.Undefined;
        var rightNullish = rightType is JsType.Null or JsType.Undefined;
        if (leftNullish || rightNullish)
            return isStrict ? leftType == rightType : leftNullish == rightNullish;
        if (leftType != rightType)
            return isStrict ? false : null;
        if (left is NumberExpr a && right is NumberExpr b)
            return a.Value == b.Value;
        return Values.IsConstant(left) && Values.IsConstant(right) ? Values.AreSame(left, right) : null;
    }
}
