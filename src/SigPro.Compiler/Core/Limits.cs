namespace SigPro.Compiler.Core;

/// <summary>Past these an input is refused with an error. They are far above what real packages bring.</summary>
internal static class Limits
{
    /// <summary>The size of any file that the compiler reads.</summary>
    public const int FileBytes = 256 << 20;

    /// <summary>The size of a file that is parsed.</summary>
    public const int SourceBytes = 64 << 20;

    /// <summary>Brackets and blocks inside one another.</summary>
    public const int Nesting = 5_000;

    /// <summary>The depth of a syntax tree, which a long chain of operators or calls adds to.</summary>
    public const int TreeDepth = 100_000;
}
