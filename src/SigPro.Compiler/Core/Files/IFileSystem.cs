namespace SigPro.Compiler.Core.Files;

/// <summary><see cref="IsDirectory"/> describes what a link leads to.</summary>
internal readonly record struct DirectoryEntry(string Name, bool IsDirectory, bool IsLink = false);

/// <summary>The one seam through which the compiler reads. Paths are in the form of <see cref="FilePath"/>.</summary>
internal interface IFileSystem
{
    /// <exception cref="IOException">
    /// The file is missing, unreadable or larger than <see cref="Limits.FileBytes"/>.
    /// </exception>
    byte[] ReadBytes(string path);

    /// <summary>The entries in any order, or null when the directory is missing or cannot be listed.</summary>
    IReadOnlyList<DirectoryEntry>? List(string directory);

    /// <summary>The absolute path that a link holds, or null when the path is no link.</summary>
    string? LinkTarget(string path);
}
