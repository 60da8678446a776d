using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css;

/// <summary>
/// An @import of a file to put in (<see cref="Path"/>), of a file in public/ (<see cref="Asset"/>), or else of a
/// foreign URL.
/// </summary>
internal sealed record StyleImport(
    CssAtRule Rule,
    string Url,
    ImportConditions Conditions,
    string? Path,
    AssetReference? Asset
);

/// <summary>What follows the URL of an @import. An anonymous layer is the empty string.</summary>
internal sealed record ImportConditions(string? Layer, string? Supports, string? Media)
{
    public static readonly ImportConditions None = new(null, null, null);

    /// <summary>The blocks that mean the same for the imported rules.</summary>
    public string Opening =>
        Join(
            Supports is null ? null : $"@supports ({Supports}) {{",
            Media is null ? null : $"@media {Media} {{",
            Layer is null ? null : $"@layer {Layer} {{"
        );

    public string Closing => new('}', new[] { Layer, Supports, Media }.Count(part => part is not null));

    /// <summary>
    /// Tailwind's own options, such as <c>source(none)</c>, land in <see cref="Media"/>, which is where Tailwind looks
    /// for them.
    /// </summary>
    public static ImportConditions Read(IEnumerable<CssValue> values, string text)
    {
        string? layer = null;
        string? supports = null;
        var media = new List<CssValue>();
        foreach (var value in values)
        {
            if (value.IsIdent("layer"))
                layer = "";
            else if (value.IsFunction("layer"))
                layer = Inside(value);
            else if (value.IsFunction("supports"))
                supports = Inside(value);
            else
                media.Add(value);
        }
        var query = string.Concat(media.Select(value => value.IsBlank ? " " : text[value.Start..value.End])).Trim();
        return new(layer, supports, query == "" ? null : query);

        string Inside(CssValue function) =>
            text[(function.Start + function.Text.Length + 1)..(function.End - 1)].Trim();
    }

    /// <summary>
    /// The conditions of one @import that stands for this one inside a file imported under <paramref name="outer"/>.
    /// </summary>
    public ImportConditions Inside(ImportConditions outer) =>
        new(
            Both(outer.Layer, Layer, (first, second) => first == "" || second == "" ? first : $"{first}.{second}"),
            Both(outer.Supports, Supports, (first, second) => $"({first}) and ({second})"),
            Both(outer.Media, Media, BothMedia)
        );

    public string Import(string quotedUrl) =>
        Join(
            "@import",
            quotedUrl,
            Layer switch
            {
                null => null,
                "" => "layer",
                _ => $"layer({Layer})",
            },
            Supports is null ? null : $"supports({Supports})",
            Media
        ) + ";";

    private static string? Both(string? outer, string? inner, Func<string, string, string> join) =>
        outer is null || inner is null || outer == inner ? outer ?? inner : join(outer, inner);

    // A media type must come first in a query.
    private static string BothMedia(string outer, string inner) =>
        string.Join(
            ", ",
            from first in outer.Split(',', StringSplitOptions.TrimEntries)
            from second in inner.Split(',', StringSplitOptions.TrimEntries)
            select first == second ? first
            : second.StartsWith('(') ? $"{first} and {second}"
            : $"{second} and {first}"
        );

    private static string Join(params string?[] parts) => string.Join(' ', parts.OfType<string>());
}
