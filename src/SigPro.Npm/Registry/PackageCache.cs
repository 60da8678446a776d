using System.Security.Cryptography;
using System.Text;
using SigPro.Npm.Disk;

namespace SigPro.Npm.Registry;

/// <summary>
/// The user's downloads, shared by all projects and processes. A file gets its name only when it is whole, and an
/// archive is checked against its hash at every use, so nothing here needs a lock.
/// </summary>
internal sealed class PackageCache(string folder)
{
    private readonly Lazy<string> scratch = new(() => PrepareScratch(Path.Combine(folder, "partial")));

    /// <summary>The file of an archive, if the cache holds it undamaged.</summary>
    public string? FindArchive(Integrity hash)
    {
        var path = ArchivePath(hash);
        return File.Exists(path) && Integrity.OfFile(path, hash.Algorithm) == hash ? path : null;
    }

    /// <summary>A path to download to.</summary>
    public string NewScratchPath() => Path.Combine(scratch.Value, Guid.NewGuid().ToString("N"));

    public string KeepArchive(string scratchPath, Integrity hash)
    {
        var path = ArchivePath(hash);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            File.Move(scratchPath, path, overwrite: true);
        }
        catch (Exception error) when (PackageException.IsDiskFault(error) && FindArchive(hash) is not null)
        {
            // Another process was first, and Windows does not replace a file that is being read.
        }
        return path;
    }

    public byte[]? FindDocument(Uri address) =>
        File.Exists(DocumentPath(address)) ? File.ReadAllBytes(DocumentPath(address)) : null;

    public void KeepDocument(Uri address, ReadOnlySpan<byte> content)
    {
        try
        {
            SafeFiles.Write(DocumentPath(address), content, isDurable: false);
        }
        catch (Exception error) when (PackageException.IsDiskFault(error))
        {
            // The copy only serves a later run without a network, and this run has what it needs.
        }
    }

    private string ArchivePath(Integrity hash) => Path.Combine(folder, "archives", hash.FileName);

    private string DocumentPath(Uri address) =>
        Path.Combine(
            folder,
            "versions",
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(address.AbsoluteUri)))
        );

    private static string PrepareScratch(string path)
    {
        // What is a day old was left by a process that was killed.
        var leftovers = Directory
            .CreateDirectory(path)
            .EnumerateFileSystemInfos()
            .Where(entry => entry.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1));
        foreach (var entry in leftovers)
            SafeFiles.TryDelete(entry.FullName);
        return path;
    }
}
