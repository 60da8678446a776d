using Acornima;

namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>How tightly an expression binds, from loose to tight.</summary>
internal enum Precedence : byte
{
    Sequence,
    Assignment,
    Conditional,
    Nullish,
    LogicalOr,
    LogicalAnd,
    BitwiseOr,
    BitwiseXor,
    BitwiseAnd,
    Equality,
    Relational,
    Shift,
    Additive,
    Multiplicative,
    Exponent,
    Prefix,
    Postfix,

    /// <summary><c>new X</c> without arguments, and an optional chain.</summary>
    BareNew,
    Call,
    Primary,
}

internal static class Operators
{
    public static Precedence PrecedenceOf(Operator binary) =>
        binary switch
        {
            Operator.NullishCoalescing => Precedence.Nullish,
            Operator.LogicalOr => Precedence.LogicalOr,
            Operator.LogicalAnd => Precedence.LogicalAnd,
            Operator.BitwiseOr => Precedence.BitwiseOr,
            Operator.BitwiseXor => Precedence.BitwiseXor,
            Operator.BitwiseAnd => Precedence.BitwiseAnd,
            Operator.Equality or Operator.Inequality or Operator.StrictEquality or Operator.StrictInequality =>
                Precedence.Equality,
            Operator.LeftShift or Operator.RightShift or Operator.UnsignedRightShift => Precedence.Shift,
            Operator.Addition or Operator.Subtraction => Precedence.Additive,
            Operator.Multiplication or Operator.Division or Operator.Remainder => Precedence.Multiplicative,
            Operator.Exponentiation => Precedence.Exponent,
            _ => Precedence.Relational,
        };
}
