namespace SigPro.Compiler.Development.Hot;

internal static class HotErrors
{
    /// <summary>A module threw in the browser while it loaded or drew. Mend the line shown and save; the page keeps its state meanwhile.</summary>
    public const int Thrown = 6101;

    /// <summary>In the browser, an import names something that its module does not export. Correct the name, or export it.</summary>
    public const int MissingExport = 6102;
}
