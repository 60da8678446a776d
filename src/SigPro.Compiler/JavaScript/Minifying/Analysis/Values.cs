using Acornima;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Analysis;

internal enum JsType : byte
{
    Unknown,
    Undefined,
    Null,
    Boolean,
    Number,
    String,
    BigInt,

    /// <summary>A number or a BigInt.</summary>
    Numeric,
    Object,
}

/// <summary>
/// What can be told of the result of an expression, whatever else it does. Answers look only a few levels deep, so long
/// chains stay cheap.
/// </summary>
internal static class Values
{
    private const int Depth = 8;

    public static bool IsConstant(Expr? value) =>
        value
            is NumberExpr
                or StringExpr
                or KeywordExpr { Keyword: Keyword.Undefined or Keyword.Null or Keyword.True or Keyword.False };

    public static bool IsUndefined(Expr? value) => value is KeywordExpr { Keyword: Keyword.Undefined };

    public static bool IsNullOrUndefined(Expr value) =>
        value is KeywordExpr { Keyword: Keyword.Undefined or Keyword.Null };

    public static bool IsEquality(Operator op) =>
        op is Operator.Equality or Operator.Inequality or Operator.StrictEquality or Operator.StrictInequality;

    /// <summary>Turning it into a number or a string runs no code and cannot throw.</summary>
    public static bool IsSimple(Expr value) => TypeOf(value) is >= JsType.Undefined and <= JsType.String;

    public static JsType TypeOf(Expr value, int depth = Depth) =>
        depth == 0
            ? JsType.Unknown
            : value switch
            {
                NameExpr name => Facts.Of(name) is { IsFixed: true } facts
                    ? facts.Value is FunctionExpr or ClassExpr || IsConstant(facts.Value)
                        ? TypeOf(facts.Value!)
                        : facts.Type
                    : Builtins.NameOf(name) == "NaN"
                        ? JsType.Number
                        : JsType.Unknown,
                MemberExpr access => Builtins.IsNumberConstant(access) ? JsType.Number : JsType.Unknown,
                CallExpr call => call.IsNew ? JsType.Object : Builtins.ResultOf(call),
                NumberExpr => JsType.Number,
                StringExpr or OpaqueStringExpr or TemplateExpr { Tag: null } => JsType.String,
                KeywordExpr { Keyword: Keyword.True or Keyword.False } => JsType.Boolean,
                KeywordExpr { Keyword: Keyword.Undefined } => JsType.Undefined,
                KeywordExpr { Keyword: Keyword.Null } => JsType.Null,
                BinaryExpr binary => TypeOfBinary(binary, depth - 1),
                UnaryExpr unary => unary.Operator switch
                {
                    Operator.LogicalNot or Operator.Delete => JsType.Boolean,
                    Operator.TypeOf => JsType.String,
                    Operator.Void => JsType.Undefined,
                    Operator.UnaryPlus => JsType.Number,
                    _ => NumericOf(TypeOf(unary.Value, depth - 1)),
                },
                AssignExpr { Operator: Operator.Assignment } assignment => TypeOf(assignment.Value, depth - 1),
                SequenceExpr sequence => TypeOf(sequence.Items[^1], depth - 1),
                ConditionalExpr choice => Common(TypeOf(choice.Then, depth / 2), TypeOf(choice.Else, depth - 1)),
                UpdateExpr => JsType.Numeric,
                BigIntExpr => JsType.BigInt,
                ObjectExpr or ArrayExpr or FunctionExpr or ClassExpr or RegexExpr => JsType.Object,
                _ => JsType.Unknown,
            };

    public static bool? IsTruthy(Expr value, int depth = Depth) =>
        depth == 0
            ? null
            : value switch
            {
                NameExpr => Facts.Resolve(value) is var known && IsConstant(known) ? IsTruthy(known)
                : TypeOf(value) == JsType.Object ? true
                : null,
                NumberExpr number => number.Value != 0,
                StringExpr text => text.Value.Length > 0,
                BigIntExpr big => !big.Value.IsZero,
                KeywordExpr { Keyword: Keyword.True } or UnaryExpr { Operator: Operator.TypeOf } => true,
                KeywordExpr { Keyword: Keyword.False or Keyword.Null or Keyword.Undefined }
                or UnaryExpr { Operator: Operator.Void } => false,
                UnaryExpr { Operator: Operator.LogicalNot } not => !IsTruthy(not.Value, depth - 1),
                BinaryExpr { Operator: Operator.LogicalOr } either => IsTruthy(either.Right, depth - 1) == true
                    ? true
                    : null,
                BinaryExpr { Operator: Operator.LogicalAnd } both => IsTruthy(both.Right, depth - 1) == false
                    ? false
                    : null,
                SequenceExpr sequence => IsTruthy(sequence.Items[^1], depth - 1),
                ObjectExpr or ArrayExpr or FunctionExpr or ClassExpr or RegexExpr => true,
                _ => null,
            };

    public static bool? IsNullish(Expr value) =>
        TypeOf(value) switch
        {
            JsType.Unknown => null,
            var type => type is JsType.Null or JsType.Undefined,
        };

    /// <summary>
    /// Whether the two are the same code. Running either does the same; running both need not give one value.
    /// </summary>
    public static bool AreSame(Expr? a, Expr? b, int depth = Depth) =>
        depth > 0
        && (a, b) switch
        {
            (null, null) => true,
            (NameExpr x, NameExpr y) => x.Variable == y.Variable
                || (x.Variable.IsGlobal && y.Variable.IsGlobal && x.Variable.Name == y.Variable.Name),
            (StringExpr x, StringExpr y) => x.Value == y.Value,
            (NumberExpr x, NumberExpr y) => BitConverter.DoubleToInt64Bits(x.Value)
                == BitConverter.DoubleToInt64Bits(y.Value),
            (KeywordExpr x, KeywordExpr y) => x.Keyword == y.Keyword,
            (PrivateNameExpr x, PrivateNameExpr y) => x.Variable == y.Variable,
            (MemberExpr x, MemberExpr y) => x.IsOptional == y.IsOptional
                && AreSame(x.Key, y.Key, depth - 1)
                && AreSame(x.Target, y.Target, depth - 1),
            (UnaryExpr x, UnaryExpr y) => x.Operator == y.Operator
                && x.IsProbe == y.IsProbe
                && AreSame(x.Value, y.Value, depth - 1),
            (BinaryExpr x, BinaryExpr y) => x.Operator == y.Operator
                && AreSame(x.Right, y.Right, depth - 1)
                && AreSame(x.Left, y.Left, depth - 1),
            (CallExpr x, CallExpr y) => HaveSameCallee(x, y, depth - 1) && AreSame(x.Arguments, y.Arguments, depth - 1),
            (ArrayExpr x, ArrayExpr y) => AreSame(x.Items, y.Items, depth - 1),
            _ => false,
        };

    public static bool HaveSameCallee(CallExpr a, CallExpr b, int depth = Depth) =>
        (a.IsNew, a.IsOptional, a.IsPlainCall, a.IsPure) == (b.IsNew, b.IsOptional, b.IsPlainCall, b.IsPure)
        && AreSame(a.Callee, b.Callee, depth);

    public static bool AreSame(ReadOnlySpan<Expr> a, ReadOnlySpan<Expr> b, int depth = Depth)
    {
        if (a.Length != b.Length)
            return false;
        for (var i = 0; i < a.Length; i++)
        {
            if (!AreSame(a[i], b[i], depth))
                return false;
        }
        return true;
    }

    private static JsType Common(JsType a, JsType b) => a == b ? a : JsType.Unknown;

    private static JsType NumericOf(JsType operand) =>
        operand is >= JsType.Undefined and <= JsType.String ? JsType.Number : JsType.Numeric;

    private static JsType TypeOfBinary(BinaryExpr binary, int depth)
    {
        if (Operators.PrecedenceOf(binary.Operator) is Precedence.Equality or Precedence.Relational)
            return JsType.Boolean;
        if (binary.Operator == Operator.UnsignedRightShift)
            return JsType.Number;
        var right = TypeOf(binary.Right, depth / 2);
        if (binary.IsLogical)
            return right == JsType.Unknown ? right : Common(TypeOf(binary.Left, depth), right);
        // A number and a BigInt do not mix, so one side tells for both.
        if (binary.Operator != Operator.Addition)
            return NumericOf(right) == JsType.Number ? JsType.Number : NumericOf(TypeOf(binary.Left, depth));
        if (right == JsType.String)
            return right;
        var left = TypeOf(binary.Left, depth);
        return left == JsType.String || (left == JsType.Number && right == JsType.Number) ? left : JsType.Unknown;
    }
}
