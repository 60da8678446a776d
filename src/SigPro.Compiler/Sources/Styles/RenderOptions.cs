using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Sources.Styles;

internal sealed record RenderOptions
{
    /// <summary>The URL of an asset's file, as seen from the output file.</summary>
    public required Func<string, string> AssetUrl { get; init; }

    public bool Minify { get; init; }

    /// <summary>Lets Tailwind keep classes that are no longer used, and stay ready for new ones.</summary>
    public bool IsDev { get; init; }

    /// <summary>
    /// Gets each licence comment that minifying takes out. Without it they stay, at the end of the output.
    /// </summary>
    public Action<string>? Licence { get; init; }

    /// <summary>
    /// The app's modules and HTML, which Tailwind searches for classes. Called only for a sheet that generates
    /// utilities.
    /// </summary>
    public Func<IEnumerable<SourceText>> CandidateTexts { get; init; } = () => [];
}
