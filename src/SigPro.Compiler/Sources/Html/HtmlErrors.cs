namespace SigPro.Compiler.Sources.Html;

internal static class HtmlErrors
{
    /// <summary>An entry does not exist. Create index.html, or name the entries in sigpro.json.</summary>
    public const int MissingEntry = 5001;
}
