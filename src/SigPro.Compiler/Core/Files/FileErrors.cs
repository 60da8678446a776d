namespace SigPro.Compiler.Core.Files;

internal static class FileErrors
{
    /// <summary>A file cannot be read: it is missing, locked or not permitted.</summary>
    public const int Unreadable = 1001;

    /// <summary>A file is not valid UTF-8 or UTF-16. Save it as UTF-8.</summary>
    public const int BadEncoding = 1002;

    /// <summary>A file is past a size limit.</summary>
    public const int TooLarge = 1003;

    /// <summary>A JSON file has a syntax error.</summary>
    public const int BadJson = 1004;

    /// <summary>The build has run out of memory.</summary>
    public const int OutOfMemory = 1005;
}
