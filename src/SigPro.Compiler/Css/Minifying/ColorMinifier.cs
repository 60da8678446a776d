using System.Collections.Frozen;
using System.Globalization;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css.Minifying;

/// <summary>The shortest spelling of an sRGB colour, where it computes to the same value.</summary>
/// <example><code>
/// rgb(255, 0, 0)  →  red
/// </code></example>
internal static class ColorMinifier
{
    private static readonly FrozenDictionary<string, string> ShortNames = new Dictionary<string, string>
    {
        ["#f00"] = "red",
        ["#808080"] = "gray",
        ["#008000"] = "green",
        ["#000080"] = "navy",
        ["#008080"] = "teal",
        ["#808000"] = "olive",
        ["#800000"] = "maroon",
        ["#800080"] = "purple",
        ["#c0c0c0"] = "silver",
        ["#ffa500"] = "orange",
        ["#ffd700"] = "gold",
        ["#ffc0cb"] = "pink",
        ["#d2b48c"] = "tan",
    }.ToFrozenDictionary();

    private static readonly FrozenDictionary<string, string> LongNames = new Dictionary<string, string>
    {
        ["black"] = "#000",
        ["white"] = "#fff",
        ["yellow"] = "#ff0",
        ["fuchsia"] = "#f0f",
        ["magenta"] = "#f0f",
        ["transparent"] = "#0000",
        ["currentcolor"] = "currentColor",
    }.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    public static CssValue Minify(CssValue value)
    {
        var color = value.Kind switch
        {
            CssKind.Ident => LongNames.GetValueOrDefault(value.Text),
            CssKind.Hash when value.Text.Length is 4 or 5 or 7 or 9 && value.Text.Skip(1).All(char.IsAsciiHexDigit) =>
                Shorten(value.Text[1..]),
            CssKind.Function
                when (value.IsFunction("rgb") || value.IsFunction("rgba"))
                    && Digits(value.Children!.Significant()) is { } digits => Shorten(digits),
            _ => null,
        };
        return color is null ? value : new(color[0] == '#' ? CssKind.Hash : CssKind.Ident, color);
    }

    private static string Shorten(string digits)
    {
        var hex = digits.ToLowerInvariant();
        if (hex is [_, _, _, _, _, _, 'f', 'f'])
            hex = hex[..6];
        if (hex.Length >= 6 && hex.Chunk(2).All(pair => pair[0] == pair[1]))
            hex = string.Concat(hex.Chunk(2).Select(pair => pair[0]));
        return ShortNames.GetValueOrDefault("#" + hex, "#" + hex);
    }

    private static string? Digits(CssValue[] arguments)
    {
        byte?[] bytes = arguments switch
        {
            [var red, var green, var blue] => [Channel(red), Channel(green), Channel(blue)],
            [var red, { Text: "," }, var green, { Text: "," }, var blue] =>
            [
                Channel(red),
                Channel(green),
                Channel(blue),
            ],
            [var red, var green, var blue, { Text: "/" }, var alpha] =>
            [
                Channel(red),
                Channel(green),
                Channel(blue),
                Alpha(alpha),
            ],
            [var red, { Text: "," }, var green, { Text: "," }, var blue, { Text: "," }, var alpha] =>
            [
                Channel(red),
                Channel(green),
                Channel(blue),
                Alpha(alpha),
            ],
            _ => [null],
        };
        return bytes.Contains(null) ? null : Convert.ToHexString(Array.ConvertAll(bytes, part => part!.Value));
    }

    private static byte? Channel(CssValue value) =>
        value.Kind == CssKind.Number
        && byte.TryParse(value.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var channel)
            ? channel
            : null;

    // A browser keeps the alpha of rgb() to the nearest 255th, and shows it with two decimals, or else three.
    private static byte? Alpha(CssValue value)
    {
        if (value.Kind is not (CssKind.Number or CssKind.Percentage))
            return null;
        if (
            !decimal.TryParse(
                value.Text.TrimEnd('%'),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var alpha
            )
        )
            return null;
        if (value.Kind == CssKind.Percentage)
            alpha /= 100;
        if (alpha > 1)
            return null;
        var steps = Math.Round(alpha * 255, MidpointRounding.AwayFromZero);
        return Math.Round(steps / 255, 2) == alpha || Math.Round(steps / 255, 3) == alpha ? (byte)steps : null;
    }
}
