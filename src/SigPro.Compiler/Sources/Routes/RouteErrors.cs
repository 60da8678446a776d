namespace SigPro.Compiler.Sources.Routes;

internal static class RouteErrors
{
    /// <summary>Two files give the same route, or the same folder's layout. Rename or remove one.</summary>
    public const int Duplicate = 1201;

    /// <summary>
    /// A page's name has a malformed parameter. Write <c>[name]</c>, or <c>[...name]</c> as the last part.
    /// </summary>
    public const int BadName = 1202;

    /// <summary>A page or layout has no default export. Add one, or start the file's name with <c>_</c>.</summary>
    public const int NoDefaultExport = 1203;
}
