namespace SigPro.Compiler.Css;

internal static class CssErrors
{
    /// <summary>
    /// A block, bracket, string, comment or url() is never closed, or a brace closes nothing; a browser would drop the
    /// rules after it.
    /// </summary>
    public const int Syntax = 4001;

    /// <summary>
    /// An @import, @reference or composes names no style sheet; correct the path or install the package.
    /// </summary>
    public const int MissingImport = 4002;

    /// <summary>
    /// A url() names no file; correct the path, or put the file in public/ and start the URL with a slash.
    /// </summary>
    public const int MissingAsset = 4003;

    /// <summary>
    /// Brackets are nested too deeply, or the imports of a style sheet add up to too much; split or flatten it.
    /// </summary>
    public const int TooLarge = 4004;

    /// <summary>
    /// A composes names an unknown class, forms a loop, or stands in a rule whose selector is not one class.
    /// </summary>
    public const int Composes = 4005;

    /// <summary>
    /// The file is Sass, Less or a script, or uses @value; compile it to CSS first, or use custom properties.
    /// </summary>
    public const int Unsupported = 4006;

    /// <summary>A selector at the end of a file has no block, and is left out; finish or remove it.</summary>
    public const int UnfinishedRule = 4007;
}
