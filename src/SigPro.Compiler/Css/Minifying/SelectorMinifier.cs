using System.Collections.Frozen;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css.Minifying;

/// <summary>Shortens selectors.</summary>
/// <example><code>
/// q > s[a="b"]::before  →  q>s[a=b]:before
/// </code></example>
internal static class SelectorMinifier
{
    private static readonly FrozenSet<string> OldPseudoElements = ["before", "after", "first-line", "first-letter"];

    private static readonly FrozenSet<string> SelectorFunctions =
    [
        "is",
        "where",
        "not",
        "has",
        "host",
        "host-context",
        "slotted",
    ];

    private static readonly FrozenSet<string> EverywhereKnown =
    [
        .. OldPseudoElements,
        "active",
        "checked",
        "disabled",
        "empty",
        "enabled",
        "first-child",
        "first-of-type",
        "focus",
        "focus-visible",
        "focus-within",
        "hover",
        "indeterminate",
        "invalid",
        "last-child",
        "last-of-type",
        "link",
        "only-child",
        "only-of-type",
        "required",
        "root",
        "target",
        "valid",
        "visited",
    ];

    public static CssValue[] Minify(CssValue[] selector)
    {
        var values = Spacing.Squeeze(selector, IsCombinator, Inside);
        if (!Array.Exists(values, value => value.Text is "*" or ":"))
            return values;
        var kept = new List<CssValue>(values.Length);
        for (var i = 0; i < values.Length; i++)
        {
            var startsCompound =
                i == 0 || values[i - 1].Kind is CssKind.Whitespace or CssKind.Comma || IsCombinator(values[i - 1]);
            var isImplied = values.AsSpan(i) switch
            {
                [{ Text: "*" }, { Text: "." or ":" } or { Kind: CssKind.Hash or CssKind.Brackets }, ..] =>
                    startsCompound,
                [{ Kind: CssKind.Colon }, { Kind: CssKind.Colon }, { Kind: CssKind.Ident } name, ..] =>
                    OldPseudoElements.Contains(name.Text),
                _ => false,
            };
            if (!isImplied)
                kept.Add(values[i]);
        }
        return [.. kept];
    }

    public static CssValue[] Keyframe(CssValue[] selector) =>
        Array.ConvertAll(Spacing.Generic(selector), value => selector.Length > 1 ? value
            : value.IsIdent("from") ? new(CssKind.Percentage, "0%")
            : value.Text == "100%" ? new(CssKind.Ident, "to")
            : value);

    /// <summary>
    /// Whether every browser reads the selector. One that a browser does not know voids the whole list that it is put
    /// in.
    /// </summary>
    public static bool IsSafeInList(CssValue[] selector)
    {
        var endsInPseudoElement = false;
        for (var i = 0; i < selector.Length; i++)
        {
            var value = selector[i];
            var next = i + 1 < selector.Length ? selector[i + 1] : default;
            var startsCompound = i == 0 || IsJoint(selector[i - 1]);
            if (endsInPseudoElement && value.Kind != CssKind.Comma)
                return false;
            var isSafe = value.Kind switch
            {
                _ when IsJoint(value) => !startsCompound && next.Kind != CssKind.End,
                CssKind.Ident => startsCompound,
                CssKind.Hash => CssEscapes.IsPlainIdent(value.Text.AsSpan(1)),
                CssKind.Brackets => value.Children
                    is [{ Kind: CssKind.Ident }]
                        or [{ Kind: CssKind.Ident }, { Text: "=" }, { Kind: CssKind.Ident or CssKind.String }],
                CssKind.Colon => next.Kind == CssKind.Ident && EverywhereKnown.Contains(next.Text),
                _ => value.IsDelim('.') ? next.Kind == CssKind.Ident : value.IsDelim('*') && startsCompound,
            };
            if (!isSafe)
                return false;
            endsInPseudoElement = value.Kind == CssKind.Colon && OldPseudoElements.Contains(next.Text);
            if (value.Kind == CssKind.Colon || value.IsDelim('.'))
                i++;
        }
        return selector.Length > 0;
    }

    private static bool IsCombinator(CssValue value) => value is { Kind: CssKind.Delim, Text: ">" or "+" or "~" };

    private static bool IsJoint(CssValue value) =>
        value.Kind is CssKind.Whitespace or CssKind.Comma || IsCombinator(value);

    private static CssValue[] Inside(CssValue block)
    {
        if (block.Kind == CssKind.Function && SelectorFunctions.Contains(block.Text))
            return Minify(block.Children!);
        var values = Spacing.Generic(block.Children!);
        if (
            block.Kind == CssKind.Brackets
            && values is [{ Kind: CssKind.Ident }, .., { Text: "=" }, { Kind: CssKind.String } text]
            && CssEscapes.IsPlainIdent(text.Value)
        )
        {
            return [.. values[..^1], new(CssKind.Ident, text.Value)];
        }
        return Array.ConvertAll(values, ValueMinifier.WithDoubleQuotes);
    }
}
