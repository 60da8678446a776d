using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css.Minifying;

/// <summary>Takes out comments and the spaces that mean nothing. No two tokens ever run together.</summary>
internal static class Spacing
{
    private static readonly CssValue Separator = new(CssKind.Comment, "/**/");

    /// <summary>
    /// For syntax that we do not know: a space goes only at the ends of a block, and beside a comma, a semicolon or
    /// braces.
    /// </summary>
    public static CssValue[] Generic(CssValue[] values) =>
        Squeeze(
            values,
            static value => value.Kind is CssKind.Semicolon or CssKind.Braces,
            static block => Generic(block.Children!)
        );

    /// <summary>
    /// For the conditions of @media, @supports and @container, in which <c>and (</c> needs its space.
    /// </summary>
    public static CssValue[] Condition(CssValue[] values) =>
        Squeeze(
            values,
            static value =>
                value.Kind == CssKind.Colon || value is { Kind: CssKind.Delim, Text: "<" or ">" or "=" or "/" },
            static block =>
                block.Kind == CssKind.Parentheses ? Condition(block.Children!)
                // A style query compares tokens with those of a custom property, so both get the same treatment.
                : block.IsFunction("style") ? ValueMinifier.Custom(block.Children!)
                : Generic(block.Children!)
        );

    /// <summary>Gives a new array.</summary>
    /// <param name="values">One level of values.</param>
    /// <param name="needsNoSpace">Whether a space beside this value can go, as it can beside a comma.</param>
    /// <param name="inside">Gives the new content of a function or block.</param>
    public static CssValue[] Squeeze(
        CssValue[] values,
        Func<CssValue, bool> needsNoSpace,
        Func<CssValue, CssValue[]> inside
    )
    {
        var kept = new CssValue[values.Length];
        var count = 0;
        var hasSpace = false;
        var hasComment = false;
        foreach (var value in values)
        {
            hasSpace |= value.Kind == CssKind.Whitespace;
            hasComment |= value.Kind == CssKind.Comment;
            if (value.IsBlank)
                continue;
            if (
                kept.AsSpan(0, count) is [.., var before]
                && (hasSpace || hasComment)
                && !CanTouch(before, value, needsNoSpace)
            )
            {
                // A space right after a hexadecimal escape would be read as part of it.
                if (
                    hasSpace
                        ? hasComment && before.Text.Contains('\\', StringComparison.Ordinal)
                        : before.Children is null
                )
                    kept[count++] = Separator;
                if (hasSpace)
                    kept[count++] = CssValue.Space;
            }
            kept[count++] = value.Children is null ? value : value with { Children = inside(value) };
            hasSpace = false;
            hasComment = false;
        }
        return count == kept.Length ? kept : kept[..count];
    }

    private static bool CanTouch(CssValue before, CssValue after, Func<CssValue, bool> needsNoSpace)
    {
        if (before.Kind == CssKind.Comma || after.Kind == CssKind.Comma)
            return true;
        // These would turn into a comment, another operator or one number.
        var wouldJoin =
            (before.Text, after.Text) is ("/", "*") or ("--", ">") or ("<" or ">", "=") or ("<", "!") or (">", ">")
            || (before.IsDelim('+') && IsNumeric(after));
        return !wouldJoin && (needsNoSpace(before) || needsNoSpace(after));
    }

    private static bool IsNumeric(CssValue value) =>
        value.Kind is CssKind.Number or CssKind.Dimension or CssKind.Percentage;
}
