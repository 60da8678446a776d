using System.Buffers;
using System.Collections.Frozen;
using System.Globalization;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css.Minifying;

/// <summary>
/// Shortens the value of a declaration. A rewrite that needs to know what a token means is made only in the properties
/// listed for it.
/// </summary>
/// <example><code>
/// margin: 0px 0.50em  →  margin:0 .5em
/// </code></example>
internal static class ValueMinifier
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\"'()\\ \t\x7f");

    // Properties are known by their first word.
    private static readonly FrozenSet<string> TakeLengths =
    [
        "margin",
        "padding",
        "inset",
        "top",
        "right",
        "bottom",
        "left",
        "width",
        "height",
        "min",
        "max",
        "border",
        "outline",
        "gap",
        "row",
        "box",
        "text",
        "letter",
        "background",
    ];

    private static readonly FrozenSet<string> TakeColors =
    [
        "color",
        "background",
        "border",
        "outline",
        "fill",
        "stroke",
        "box",
        "text",
        "caret",
        "accent",
        "mask",
    ];

    private static readonly FrozenSet<string> HaveFourSides =
    [
        "margin",
        "padding",
        "inset",
        "border-width",
        "border-style",
        "border-color",
        "border-radius",
    ];

    [Flags]
    private enum Rewrites
    {
        None = 0,
        Numbers = 1,
        ZeroLengths = 2,
        Colors = 4,
        Times = 8,
    }

    public static CssValue[] Minify(CssDeclaration declaration)
    {
        // Older browsers take "--name:;" for an error.
        if (declaration.IsCustom)
            return declaration.Value is [] ? [CssValue.Space] : Custom(declaration.Value);
        var name = declaration.Name.ToLowerInvariant();
        // "U+0025-00FF" and "progid:..." only look like numbers and colours.
        if (name == "unicode-range" || Array.Exists(declaration.Value, value => value.Kind == CssKind.Colon))
            return Spacing.Generic(declaration.Value);
        var values = Minify(declaration.Value, RewritesFor(name));
        if (HaveFourSides.Contains(name))
            return WithoutRepeatedSides(values);
        return (name, values) switch
        {
            ("font-weight", [{ Text: "normal" }]) => [new(CssKind.Number, "400")],
            ("font-weight", [{ Text: "bold" }]) => [new(CssKind.Number, "700")],
            _ => values,
        };
    }

    /// <summary>
    /// Scripts read custom properties as text, so their tokens keep their spelling, but for the zero before a decimal
    /// point.
    /// </summary>
    public static CssValue[] Custom(CssValue[] values) => Minify(values, Rewrites.None);

    public static CssValue WithDoubleQuotes(CssValue value) =>
        value is { Kind: CssKind.String, Text: ['\'', .. var inner, _] }
        && !inner.Contains('"', StringComparison.Ordinal)
            ? value with
            {
                Text = $"\"{inner}\"",
            }
            : value;

    private static Rewrites RewritesFor(string name)
    {
        var family = name.IndexOf('-', StringComparison.Ordinal) is >= 0 and var dash ? name[..dash] : name;
        return Rewrites.Numbers
            | (
                TakeLengths.Contains(family) && !name.StartsWith("border-image", StringComparison.Ordinal)
                    ? Rewrites.ZeroLengths
                    : 0
            )
            | (TakeColors.Contains(family) && name != "color-scheme" ? Rewrites.Colors : 0)
            | (family is "transition" or "animation" ? Rewrites.Times : 0);
    }

    private static CssValue[] Minify(CssValue[] source, Rewrites rewrites)
    {
        var values = Spacing.Squeeze(
            source,
            value => rewrites != Rewrites.None && value.Text is "/" or "*",
            block => Inside(block, rewrites)
        );
        for (var i = 0; i < values.Length; i++)
        {
            // A token that touches another could run into it once it is spelled differently.
            var standsAlone =
                (i == 0 || IsSeparator(values[i - 1])) && (i == values.Length - 1 || IsSeparator(values[i + 1]));
            if (standsAlone)
                values[i] = Shorten(values[i], rewrites);
        }
        return values;
    }

    private static bool IsSeparator(CssValue value) => value.Text is " " or "," or "/" or "*" or ":";

    private static CssValue[] Inside(CssValue block, Rewrites rewrites)
    {
        if (block.Kind == CssKind.Braces)
            return Spacing.Generic(block.Children!);
        // In calc() a zero needs its unit.
        var takesColors = block.Text.EndsWith("gradient", StringComparison.Ordinal);
        return Minify(
            block.Children!,
            rewrites & (takesColors ? Rewrites.Numbers | Rewrites.Colors : Rewrites.Numbers)
        );
    }

    private static CssValue Shorten(CssValue value, Rewrites rewrites)
    {
        if (value.Kind is CssKind.Number or CssKind.Percentage or CssKind.Dimension)
            return value with { Text = ShortenNumber(value.Text, rewrites) };
        if (rewrites == Rewrites.None)
            return value;
        if (value.Address is { Length: > 0 } url && CanGoUnquoted(url))
        {
            return new(CssKind.Url, $"url({url})");
        }
        return rewrites.HasFlag(Rewrites.Colors) && value.Kind != CssKind.String
            ? ColorMinifier.Minify(value)
            : WithDoubleQuotes(value);
    }

    private static bool CanGoUnquoted(string url) =>
        !url.AsSpan().ContainsAny(NeedQuotes)
        && !url.AsSpan().ContainsAnyInRange('\0', '\x1f')
        && !url.Contains('<', StringComparison.Ordinal);

    private static string ShortenNumber(string text, Rewrites rewrites)
    {
        var length = CssTokenizer.NumberLength(text);
        var sign = text[0] is '+' or '-' ? text[..1] : "";
        var digits = text[sign.Length..length];
        var unit = text[length..];
        if (digits.AsSpan().ContainsAny('e', 'E'))
            return text;
        if (
            rewrites.HasFlag(Rewrites.Times)
            && unit == "ms"
            && digits is [_, .., '0']
            && int.TryParse(digits, CultureInfo.InvariantCulture, out var milliseconds)
        )
        {
            digits = (milliseconds / 1000m).ToString(CultureInfo.InvariantCulture);
            unit = "s";
        }
        // "1.0" stays no integer, since a browser would drop "z-index: 1.0".
        if (rewrites != Rewrites.None && digits.Contains('.', StringComparison.Ordinal))
        {
            digits = digits.TrimEnd('0');
            if (digits.EndsWith('.'))
                digits =
                    unit == "" ? digits + "0"
                    : digits == "." ? "0"
                    : digits[..^1];
        }
        if (digits.StartsWith("0.", StringComparison.Ordinal))
            digits = digits[1..];
        return digits == "0" && unit is "px" or "em" or "rem" && rewrites.HasFlag(Rewrites.ZeroLengths)
            ? "0"
            : sign + digits + unit;
    }

    // A var() can stand for several sides, and "inherit inherit" is no more valid than it looks.
    private static CssValue[] WithoutRepeatedSides(CssValue[] values)
    {
        var sides = values.Significant();
        if (sides.Length > 4 || values.Length != sides.Length * 2 - 1)
            return values;
        if (!Array.TrueForAll(sides, IsPlainSide))
            return values;
        var count = sides.Length;
        while (count > 1 && sides[count - 1].Text == sides[Math.Max(0, count - 3)].Text)
            count--;
        return values[..(count * 2 - 1)];
    }

    private static bool IsPlainSide(CssValue side) =>
        side.Kind is CssKind.Number or CssKind.Dimension or CssKind.Percentage or CssKind.Hash
        || side.Text is "auto" or "solid";
}
