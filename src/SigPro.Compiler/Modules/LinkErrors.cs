namespace SigPro.Compiler.Modules;

internal static class LinkErrors
{
    /// <summary>
    /// An import names an export that the module lacks. As a warning: a namespace is asked for such a name.
    /// </summary>
    public const int MissingExport = 2003;

    /// <summary>
    /// Two <c>export *</c> give different things under the imported name, or exports only refer to each other. Export
    /// the right one by name.
    /// </summary>
    public const int AmbiguousExport = 2011;

    /// <summary>
    /// A warning: code assigns to an import, which throws when it runs. Export a function that makes the change.
    /// </summary>
    public const int AssignedImport = 2012;

    /// <summary>The code needs an ES module, and the output is a classic script.</summary>
    public const int NeedsModule = 2013;

    /// <summary>Workers start each other in a circle, so none of their files can be named.</summary>
    public const int WorkerCycle = 2014;
}
