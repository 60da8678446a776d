namespace SigPro.Compiler.Sources.Styles.Tailwind;

internal static class TailwindErrors
{
    /// <summary>Tailwind or one of its plugins refused the style sheet; the message is theirs.</summary>
    public const int Refused = 4101;

    /// <summary>
    /// Tailwind 4, or what an @plugin or @config names, was not found; correct the path or install the package.
    /// </summary>
    public const int MissingScript = 4102;

    /// <summary>
    /// An @source or source() names nothing that exists, so its classes are missing; correct the path.
    /// </summary>
    public const int MissingSource = 4103;
}
