using System.Globalization;
using System.Text;
using SigPro.Compiler.Css.Parsing;

namespace SigPro.Compiler.Css;

/// <summary>A file that a URL names. <see cref="Suffix"/> is the URL's query and fragment.</summary>
internal sealed record AssetReference(string Path, string Suffix)
{
    // CSS reads U+0000 as U+FFFD, and so do we, which leaves it free to mark with.
    private const char Mark = '\0';

    public static string WithoutMarks(string css) => css.Replace(Mark, '\uFFFD');

    /// <summary>A string token that stands for the reference with this index until its URL is known.</summary>
    public static string Marker(int index) => $"\"{Mark}{index}{Mark}\"";

    public static bool IsMarker(string address) => address.StartsWith(Mark);

    public static string FillIn(string css, IReadOnlyList<AssetReference> references, Func<string, string> assetUrl)
    {
        if (references.Count == 0)
            return css;
        var text = new StringBuilder(css.Length);
        var parts = css.Split(Mark);
        for (var i = 0; i < parts.Length; i++)
        {
            text.Append(
                i % 2 == 0
                    ? parts[i]
                    : CssEscapes.Quote(references[int.Parse(parts[i], CultureInfo.InvariantCulture)].Url(assetUrl))[
                        1..^1
                    ]
            );
        }
        return text.ToString();
    }

    public string Url(Func<string, string> assetUrl)
    {
        var url = assetUrl(Path);
        var takesQuery =
            !url.StartsWith("data:", StringComparison.Ordinal) && !url.Contains('?', StringComparison.Ordinal);
        return url
            + (
                takesQuery ? Suffix
                : Suffix.IndexOf('#', StringComparison.Ordinal) is >= 0 and var hash ? Suffix[hash..]
                : ""
            );
    }
}
