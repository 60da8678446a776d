using System.IO.Enumeration;

namespace SigPro.Compiler.Core.Files;

internal sealed class PhysicalFileSystem : IFileSystem
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };
    private static readonly EnumerationOptions WithoutLinks = new()
    {
        AttributesToSkip = FileAttributes.ReparsePoint,
        IgnoreInaccessible = false,
    };

    public static PhysicalFileSystem Instance { get; } = new();

    public byte[] ReadBytes(string path)
    {
        try
        {
            // On Windows an editor must be able to save or replace the file while we read it.
            using var file = File.OpenHandle(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            var length = RandomAccess.GetLength(file);
            if (length > Limits.FileBytes)
                throw new IOException($"It is larger than the limit of {Limits.FileBytes >> 20} MB.");
            var bytes = GC.AllocateUninitializedArray<byte>((int)length);
            var filled = 0;
            while (filled < bytes.Length && RandomAccess.Read(file, bytes.AsSpan(filled), filled) is > 0 and var count)
                filled += count;
            return filled == bytes.Length ? bytes : bytes[..filled];
        }
        catch (Exception error)
            when (error is UnauthorizedAccessException or NotSupportedException or ArgumentException)
        {
            throw new IOException(error.Message, error);
        }
    }

    public IReadOnlyList<DirectoryEntry>? List(string directory)
    {
        try
        {
            if (!Directory.Exists(directory))
                return null;
            // On Linux and macOS an entry's attributes cost a system call each, and leaving the links out costs none.
            HashSet<string> plain =
            [
                .. new FileSystemEnumerable<string>(directory, (ref entry) => entry.FileName.ToString(), WithoutLinks),
            ];
            return
            [
                .. new FileSystemEnumerable<DirectoryEntry>(
                    directory,
                    (ref entry) => Describe(ref entry, plain),
                    Everything
                ),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public string? LinkTarget(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget is { } target
                ? FilePath.FromSystem(Path.Combine(FilePath.Directory(path), target))
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static DirectoryEntry Describe(ref FileSystemEntry entry, HashSet<string> plain) =>
        plain.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(entry.FileName, out var name)
            ? new(name, entry.IsDirectory, IsLink: false)
            : new(entry.FileName.ToString(), entry.IsDirectory, IsLink: true);
}
