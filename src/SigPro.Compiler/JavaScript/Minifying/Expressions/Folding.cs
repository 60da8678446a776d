using Acornima;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary>Works out operations on constants, where the result is no longer than they are.</summary>
/// <example><code>
/// x = 60 * 60    →  x = 3600
/// x = "a" + "b"  →  x = "ab"
/// </code></example>
internal static class Folding
{
    public static Expr Fold(UnaryExpr unary)
    {
        var operand = Facts.Resolve(unary.Value);
        return unary.Operator switch
        {
            Operator.LogicalNot => Conditions.Not(unary.Value),
            Operator.Void => Unused.Discard(unary.Value) is { } effects
                ? new UnaryExpr(Operator.Void, effects)
                : Make.Undefined(),
            Operator.TypeOf when TypeNameOf(unary.Value, operand) is { } type => Unused.Before(
                unary.Value,
                Make.Text(type)
            ),
            Operator.UnaryPlus when Values.TypeOf(unary.Value) == JsType.Number => unary.Value,
            Operator.UnaryNegation when unary.Value is NumberExpr number => new NumberExpr(-number.Value),
            Operator.BitwiseNot when unary.Value is NumberExpr number => new NumberExpr(~ToInt32(number.Value)),
            _ => unary,
        };
    }

    public static Expr Fold(BinaryExpr binary)
    {
        if (binary.Left is SequenceExpr sequence)
        {
            return Sequences.MapLast(sequence, last => Fold(new BinaryExpr(binary.Operator, last, binary.Right)));
        }
        if (binary is { Left: NumberExpr left, Right: NumberExpr right })
            return FoldNumbers(binary.Operator, left.Value, right.Value) ?? binary;
        if (Comparisons.IsUndefinedTest(binary) || binary.Operator != Operator.Addition)
            return binary;
        return FoldConcatenation(binary) ?? binary;
    }

    public static Expr Fold(TemplateExpr template)
    {
        if (template.Tag is not null)
            return template;
        if (template.Values.Any(value => TextOf(value) is not null))
        {
            List<string> texts = [template.Texts[0]];
            List<Expr> values = [];
            foreach (var (value, after) in template.Values.Zip(template.Texts.Skip(1)))
            {
                if (TextOf(value) is { } text)
                {
                    texts[^1] += text + after;
                    continue;
                }
                values.Add(value);
                texts.Add(after);
            }
            template.Texts = [.. texts];
            template.Values = [.. values];
        }
        return template.Values.Length == 0 ? Make.Text(template.Texts[0]) : template;
    }

    private static string? TypeNameOf(Expr written, Expr operand) =>
        Values.TypeOf(written) switch
        {
            JsType.Undefined => "undefined",
            JsType.Boolean => "boolean",
            JsType.Number => "number",
            JsType.String => "string",
            JsType.BigInt => "bigint",
            JsType.Null => "object",
            JsType.Object when operand is FunctionExpr or ClassExpr => "function",
            JsType.Object when operand is ObjectExpr or ArrayExpr or RegexExpr => "object",
            _ => null,
        };

    private static string? TextOf(Expr value) =>
        value switch
        {
            StringExpr text => text.Value,
            NumberExpr number when double.IsFinite(number.Value) => Numbers.ToJsString(number.Value),
            KeywordExpr { Keyword: Keyword.True } => "true",
            KeywordExpr { Keyword: Keyword.False } => "false",
            KeywordExpr { Keyword: Keyword.Null } => "null",
            _ => null,
        };

    private static Expr? FoldConcatenation(BinaryExpr sum)
    {
        // Joining copies the text so far, so a very long sum of strings is joined in stretches.
        const int LongestJoined = 1 << 14;
        if (TextOf(sum.Right) is not { } right)
        {
            if (sum is not { Left: StringExpr before, Right: TemplateExpr { Tag: null } rest })
                return null;
            rest.Texts[0] = before.Value + rest.Texts[0];
            return rest;
        }
        switch (sum.Left)
        {
            case var first
                when (first is StringExpr || sum.Right is StringExpr)
                    && TextOf(first) is { Length: < LongestJoined } left:
                return Make.Text(left + right).At(first.Origin);
            case BinaryExpr
            {
                Operator: Operator.Addition,
                Right: StringExpr { Value.Length: < LongestJoined } middle
            } earlier:
                earlier.Right = Make.Text(middle.Value + right).At(middle.Origin);
                return earlier;
            case TemplateExpr { Tag: null, Texts: [.., { Length: < LongestJoined }] } template:
                template.Texts[^1] += right;
                return template;
            default:
                return right.Length == 0 && Values.TypeOf(sum.Left) == JsType.String ? sum.Left : null;
        }
    }

    private static Expr? FoldNumbers(Operator op, double a, double b)
    {
        if (Operators.PrecedenceOf(op) == Precedence.Relational)
        {
            return op is Operator.In or Operator.InstanceOf
                ? null
                : Make.Boolean(
                    op switch
                    {
                        Operator.LessThan => a < b,
                        Operator.GreaterThan => a > b,
                        Operator.LessThanOrEqual => a <= b,
                        _ => a >= b,
                    }
                );
        }
        var result = op switch
        {
            Operator.Addition => a + b,
            Operator.Subtraction => a - b,
            Operator.Multiplication => a * b,
            Operator.Division => a / b,
            Operator.Remainder => a % b,
            Operator.BitwiseAnd => ToInt32(a) & ToInt32(b),
            Operator.BitwiseOr => ToInt32(a) | ToInt32(b),
            Operator.BitwiseXor => ToInt32(a) ^ ToInt32(b),
            Operator.LeftShift => ToInt32(a) << ToInt32(b),
            Operator.RightShift => ToInt32(a) >> ToInt32(b),
            Operator.UnsignedRightShift => unchecked((uint)ToInt32(a)) >> ToInt32(b),
            // Engines may round powers differently.
            _ => double.NaN,
        };
        var slack = op is Operator.LeftShift or Operator.RightShift or Operator.UnsignedRightShift ? 2 : 1;
        return !double.IsNaN(result) && LengthOf(result) <= LengthOf(a) + slack + LengthOf(b)
            ? new NumberExpr(result)
            : null;
    }

    public static int LengthOf(double value) =>
        (double.IsNegative(value) ? 1 : 0) + (double.IsFinite(value) ? Numbers.Shortest(Math.Abs(value)).Length : 3);

    private static int ToInt32(double value) =>
        double.IsFinite(value) ? unchecked((int)(long)(value % 4294967296.0)) : 0;
}
