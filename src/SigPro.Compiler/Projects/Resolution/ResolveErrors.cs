namespace SigPro.Compiler.Projects.Resolution;

internal static class ResolveErrors
{
    /// <summary>An import names a file or package that does not exist.</summary>
    public const int NotFound = 2002;

    /// <summary>
    /// An import differs from the file's name in letter case, which fails on Linux. Spell it as the error shows.
    /// </summary>
    public const int WrongCase = 2004;

    /// <summary>
    /// A module of Node.js is imported, and browsers have none. Use a browser package, or an <c>alias</c>.
    /// </summary>
    public const int NodeBuiltIn = 2005;

    /// <summary>A package's <c>exports</c> or <c>imports</c> do not offer that path to a browser.</summary>
    public const int NotExported = 2006;

    /// <summary>
    /// A warning: another npm package named <c>sigpro</c> is installed, and is not used. Remove it, or choose it with
    /// <c>alias</c>.
    /// </summary>
    public const int OtherRuntime = 2015;
}
