namespace SigPro.Compiler.Bundling.Output;

internal static class OutputErrors
{
    /// <summary>The output folder is, or holds, the project's sources. Choose a folder of its own.</summary>
    public const int FolderHoldsSources = 5002;

    /// <summary>The build would overwrite a file that no earlier build wrote. Move or delete that file.</summary>
    public const int ForeignFile = 5003;

    /// <summary>The output could not be written, as on a full disk. The last output is still whole.</summary>
    public const int Unwritable = 5004;

    /// <summary>A file in the public folder has the name of one that the build writes. Rename or remove it.</summary>
    public const int NameClash = 5005;

    /// <summary>
    /// A warning: a link in the public folder leads out of it, and is not copied, because it could publish a private
    /// file.
    /// </summary>
    public const int LinkOutOfPublic = 5006;
}
