using System.Diagnostics.CodeAnalysis;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Expressions;

/// <summary>The comma operator. Sequences stay flat.</summary>
/// <example><code>
/// x = (f(), a) + b  →  x = (f(), a + b)
/// </code></example>
internal static class Sequences
{
    [return: NotNullIfNotNull(nameof(first))]
    [return: NotNullIfNotNull(nameof(second))]
    public static Expr? Join(Expr? first, Expr? second)
    {
        if (first is null || second is null)
            return first ?? second;
        var sequence = first as SequenceExpr ?? new(new(4) { first });
        if (second is SequenceExpr more)
            sequence.Items.AddRange(more.Items);
        else
            sequence.Items.Add(second);
        return sequence;
    }

    /// <summary>Moves an operation inside: <c>(a, b) + c</c> is <c>a, b + c</c>.</summary>
    public static Expr MapLast(SequenceExpr sequence, Func<Expr, Expr> map)
    {
        var last = sequence.Items[^1];
        sequence.Items.RemoveAt(sequence.Items.Count - 1);
        return Join(sequence, map(last));
    }

    public static Expr Simplify(SequenceExpr sequence)
    {
        var last = sequence.Items[^1];
        var effects = Unused.DiscardAll([.. sequence.Items[..^1]]);
        // On its own the function would take the name of what it is assigned to.
        if (effects is null && last.IsAnonymousDefinition())
            effects = new NumberExpr(0);
        return Join(effects, last);
    }
}
