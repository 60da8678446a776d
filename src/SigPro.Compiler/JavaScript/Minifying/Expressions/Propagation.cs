using SigPro.Compiler.JavaScript.Minifying.Analysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary>Puts constants, and other names for the same value, in the place of the variables that hold them.</summary>
/// <example><code>
/// const size = 4; f(size, size)  →  f(4, 4)
/// </code></example>
internal static class Propagation
{
    private const int AlwaysCopied = 6;
    private const int MostGrowth = 60;

    /// <summary>Tells the facts of a variable what it is declared as, now that the value is simplified.</summary>
    public static void Learn(Facts facts, Expr value)
    {
        if (!facts.IsFixed)
            return;
        facts.Type = Values.TypeOf(value);
        facts.Value = value;
        if (
            Facts.Of(value) is not { IsFixed: true, Moves: false } original
            || facts.IsPinned
            || facts.Kind is BindingKind.Using or BindingKind.AwaitUsing
        )
            return;
        // A loop's var is fixed only for as long as no closure sees it.
        if (facts.IsCaptured && original is { Kind: BindingKind.Var, DeclaringLoop: not null })
            return;
        facts.IsAlias = true;
        original.Reads += facts.Reads;
        original.IsCaptured |= facts.IsCaptured;
    }

    /// <summary>What to write instead of this read, or null.</summary>
    public static Expr? Replace(NameExpr name, Facts facts)
    {
        if (!facts.IsFixed || facts.Value is not { } value || !(facts.IsAlias || IsWorthCopying(value, facts)))
            return null;
        facts.Replaced++;
        return value switch
        {
            NameExpr original => new NameExpr(original.Variable).At(name.Origin),
            NumberExpr number => new NumberExpr(number.Value).At(name.Origin),
            StringExpr text => new StringExpr(text.Value).At(name.Origin),
            _ => new KeywordExpr(((KeywordExpr)value).Keyword).At(name.Origin),
        };
    }

    private static bool IsWorthCopying(Expr value, Facts facts) =>
        value switch
        {
            NumberExpr number => IsShort(Folding.LengthOf(number.Value), facts),
            StringExpr text => IsShort(text.Value.Length + 2, facts),
            _ => Values.IsConstant(value),
        };

    // A repeated literal compresses better than a name does, so copies may be somewhat longer than the name.
    private static bool IsShort(int length, Facts facts) =>
        length <= AlwaysCopied || (!facts.IsPinned && (facts.Reads - 1L) * (length - 2) <= MostGrowth);
}
