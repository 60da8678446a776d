using System.Collections.Concurrent;
using SigPro.Compiler.Core.Diagnostics;

namespace SigPro.Compiler.Core.Files;

/// <summary>The folder on the disk that a package was fetched to, or else why it could not be.</summary>
internal sealed record FetchedPackage(string? Folder, Diagnostic? Fault);

/// <summary>
/// The embedded files, with the npm packages that the tool should carry among them. A tool that was built without
/// node_modules lacks those. Each is then fetched when something first looks into it, and shown at the same path.
/// </summary>
internal sealed class CarriedPackages : IFileSystem
{
    private const string NodeModules = "/node_modules/";

    private readonly MemoryFileSystem embedded;
    private readonly Func<string, FetchedPackage> fetch;
    private readonly List<string> absent;
    private readonly ConcurrentDictionary<string, Lazy<FetchedPackage>> fetched = [];

    public CarriedPackages(MemoryFileSystem embedded, IEnumerable<string> folders, Func<string, FetchedPackage> fetch)
    {
        this.embedded = embedded;
        this.fetch = fetch;
        absent = [.. folders.Where(folder => embedded.List(folder) is null)];
        // This makes the folders above it list the package.
        foreach (var folder in absent)
            embedded.Write($"{folder}/package.json", "{}");
    }

    /// <summary>Why the package in this folder is empty, if it is.</summary>
    public Diagnostic? FaultOf(string folder) => absent.Contains(folder) ? Fetch(folder).Fault : null;

    public byte[] ReadBytes(string path) =>
        OnDisk(path) is { } real ? PhysicalFileSystem.Instance.ReadBytes(real) : embedded.ReadBytes(path);

    public IReadOnlyList<DirectoryEntry>? List(string directory) =>
        OnDisk(directory) is { } real ? PhysicalFileSystem.Instance.List(real) : embedded.List(directory);

    public string? LinkTarget(string path) => null;

    private string? OnDisk(string path) =>
        absent.Find(folder => FilePath.IsInside(folder, path)) is { } package && Fetch(package).Folder is { } real
            ? real + path[package.Length..]
            : null;

    private FetchedPackage Fetch(string folder)
    {
        var name = folder[(folder.LastIndexOf(NodeModules, StringComparison.Ordinal) + NodeModules.Length)..];
        return fetched.GetOrAdd(folder, _ => new(() => fetch(name))).Value;
    }
}
