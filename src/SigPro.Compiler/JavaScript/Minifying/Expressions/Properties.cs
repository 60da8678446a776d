using System.Globalization;
using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary>Property accesses, and the members of objects and classes.</summary>
/// <example><code>
/// x = a["b"]        →  x = a.b
/// x = { ["b"]: 1 }  →  x = { b: 1 }
/// </code></example>
internal static class Properties
{
    public static Expr Simplify(MemberExpr access)
    {
        if (access.Key is not StringExpr key)
            return access;
        if (key.Value == "length" && access.Target is StringExpr text)
            return new NumberExpr(text.Value.Length);
        if (key.Value is "POSITIVE_INFINITY" or "NEGATIVE_INFINITY" && Builtins.NameOf(access.Target) == "Number")
        {
            return new NumberExpr(key.Value[0] == 'P' ? double.PositiveInfinity : double.NegativeInfinity);
        }
        access.Key = Shorten(key);
        return access;
    }

    public static void Simplify(Member[] members)
    {
        foreach (var member in members)
        {
            // Written out, these three keys mean something else than they do in brackets.
            if (member.Key is StringExpr { Value: "__proto__" or "constructor" or "prototype" })
                continue;
            if (member.Key is StringExpr key)
            {
                member.Key = Shorten(key);
                member.IsComputed = false;
            }
            else if (
                member.Key is NumberExpr number
                && double.IsFinite(number.Value)
                && !double.IsNegative(number.Value)
            )
                member.IsComputed = false;

            // Neither an arrow nor a method can be constructed, so only "this" and its kin tell them apart.
            if (
                member is
                {
                    Kind: MemberKind.Value,
                    Value: FunctionExpr { IsArrow: true, UsesCallContext: false, Body: not [ReturnStmt] } arrow
                }
            )
            {
                member.Kind = MemberKind.Method;
                arrow.IsArrow = false;
            }
        }
    }

    private static Expr Shorten(StringExpr key) =>
        key.Value is "0" or [>= '1' and <= '9', ..] && key.Value.Length < 10 && key.Value.All(char.IsAsciiDigit)
            ? new NumberExpr(int.Parse(key.Value, CultureInfo.InvariantCulture)).At(key.Origin)
            : key;
}
