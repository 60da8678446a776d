using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Development.Hot;

internal static class HotStyle
{
    /// <summary>The source of a module that puts an imported style sheet in the page, and takes it out when no one imports it any more.</summary>
    public static string Module(string url, string css, string? exportsJs = null) =>
        $"import.meta.hot.style({Json.Quote(url)}, {Json.Quote(css)});\n{exportsJs}";
}
