using System.Collections.Concurrent;
using System.Text;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Core.Files;

/// <summary>A link that was followed on the way to a path, and those that were followed before it.</summary>
internal sealed record FollowedLink(string Path, string Target, FollowedLink? Earlier);

/// <summary>Where a path leads.</summary>
internal readonly record struct FoundPath(string RealPath, bool IsDirectory, FollowedLink? Links = null);

/// <summary>A folder's entries, by their names with accents composed.</summary>
internal sealed class Listing(string realPath, Dictionary<string, DirectoryEntry> entries)
{
    public string RealPath { get; } = realPath;

    public IEnumerable<string> Names => entries.Keys;

    public IReadOnlyList<DirectoryEntry> Sorted =>
        field ??= [.. entries.Values.OrderBy(entry => entry.Name, StringComparer.Ordinal)];

    /// <summary>Changes when an entry comes, goes, or turns into another kind of thing.</summary>
    public string Hash =>
        field ??= ContentHash.Of(
            string.Join('/', Sorted.Select(entry => $"{entry.Name}/{entry.IsDirectory}/{entry.IsLink}"))
        );

    public DirectoryEntry? Find(ReadOnlySpan<char> name)
    {
        var composed = Ascii.IsValid(name) ? name : Accents.Compose(name.ToString());
        return entries.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(composed, out var entry) ? entry : null;
    }
}

/// <summary>
/// Finds paths in cached folder listings, for any thread. So letter case counts on every system, and only a listed
/// name, never a short name or a stream, finds a file.
/// </summary>
/// <param name="system">Where the files are.</param>
/// <param name="root">This folder and those above it are taken as the user spelled them.</param>
internal sealed class DirectoryCache(IFileSystem system, string? root)
{
    public const int MostLinks = 40;

    private readonly ConcurrentDictionary<string, Listing?> listings = [];
    private readonly ConcurrentDictionary<string, FoundPath?> directories = [];

    public IFileSystem SystemOf(string path) => EmbeddedRuntime.Contains(path) ? EmbeddedRuntime.Files : system;

    /// <summary>Whether the path is taken to be a folder without a look at the listing above it.</summary>
    public bool IsTrusted(string path) =>
        path == EmbeddedRuntime.Root
        || FilePath.DirectorySpan(path).Length == path.Length
        || (root is not null && FilePath.IsInside(path, root));

    public FoundPath? Find(string path) => Find(path, 0);

    /// <summary><see cref="Find(string)"/> with the answer kept, for a path that many others start with.</summary>
    public FoundPath? FindDirectory(ReadOnlySpan<char> directory, int depth = 0)
    {
        if (directories.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(directory, out var found))
            return found;
        var path = directory.ToString();
        found = Find(path, depth);
        directories[path] = found;
        return found;
    }

    /// <summary>Null for what is no folder, or cannot be listed.</summary>
    public Listing? Open(FoundPath? folder) =>
        folder is { IsDirectory: true, RealPath: var path }
            ? listings.GetOrAdd(path, static (path, cache) => cache.Read(path), this)
            : null;

    /// <summary>Forgets what is known of a path and of all below it.</summary>
    public void Forget(string path)
    {
        var parent = FilePath.Directory(path);
        var real = FilePath.Child(Find(parent)?.RealPath ?? parent, FilePath.Name(path));
        // The folders above it may be new as well.
        foreach (var (directory, _) in listings)
        {
            if (FilePath.IsInside(real, directory) || FilePath.IsInside(directory, real))
                listings.TryRemove(directory, out _);
        }
        directories.Clear();
    }

    public void ForgetAll()
    {
        listings.Clear();
        directories.Clear();
    }

    private static FollowedLink? Join(FollowedLink? later, FollowedLink? earlier) =>
        later is null ? earlier : later with { Earlier = Join(later.Earlier, earlier) };

    private FoundPath? Find(string path, int depth)
    {
        if (depth > MostLinks)
            return null;
        if (IsTrusted(path))
            return FindTrusted(path, depth);
        var directory = FilePath.DirectorySpan(path);
        var name = path.AsSpan(path.LastIndexOf('/') + 1);
        var folder = FindDirectory(directory, depth);
        if (Open(folder) is not { } parent || parent.Find(name) is not { } entry)
            return null;
        var isReal = directory.SequenceEqual(parent.RealPath) && name.SequenceEqual(entry.Name);
        var found = new FoundPath(
            isReal ? path : FilePath.Child(parent.RealPath, entry.Name),
            entry.IsDirectory,
            folder!.Value.Links
        );
        return entry.IsLink ? Follow(found, depth) : found;
    }

    private FoundPath? FindTrusted(string path, int depth)
    {
        if (path == EmbeddedRuntime.Root || FilePath.Parent(path) is not { } parent)
            return new(path, true);
        if (FindDirectory(parent, depth) is not { } above)
            return null;
        return Follow(new(FilePath.Child(above.RealPath, FilePath.Name(path)), true, above.Links), depth);
    }

    private FoundPath? Follow(FoundPath link, int depth)
    {
        if (system.LinkTarget(link.RealPath) is not { } target)
            return link;
        if (Find(target, depth + 1) is not { } found)
            return null;
        return found with { Links = Join(found.Links, new(link.RealPath, target, link.Links)) };
    }

    private Listing? Read(string directory)
    {
        if (SystemOf(directory).List(directory) is not { } entries)
            return null;
        var byName = new Dictionary<string, DirectoryEntry>(entries.Count);
        foreach (var entry in entries)
            byName[Accents.Compose(entry.Name)] = entry;
        return new(directory, byName);
    }
}
