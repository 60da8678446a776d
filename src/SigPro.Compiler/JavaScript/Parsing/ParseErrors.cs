namespace SigPro.Compiler.JavaScript.Parsing;

internal static class ParseErrors
{
    /// <summary>The JavaScript has a syntax error.</summary>
    public const int Syntax = 2001;

    /// <summary>The code is nested more deeply than the limit.</summary>
    public const int TooDeep = 2007;

    /// <summary>
    /// An <c>import.meta.glob</c> has a pattern or an option that is not a literal, or that means nothing.
    /// </summary>
    public const int BadGlob = 2008;

    /// <summary>The file is of a kind that cannot be imported this way. Add <c>?url</c> or <c>?raw</c>.</summary>
    public const int UnknownKind = 2009;

    /// <summary>
    /// A warning: browser code imports a settings file that usually holds secrets, so everyone can read them.
    /// </summary>
    public const int Secret = 2010;

    /// <summary>
    /// A warning: the files that an <c>import()</c> can mean are not known, so none of them is in the bundle.
    /// </summary>
    public const int UnfollowedImport = 2016;
}
