using System.Collections.Concurrent;
using System.Text;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;

namespace SigPro.Compiler.Core.Files;

internal enum FileKind
{
    Missing,
    File,
    Directory,
}

/// <summary>
/// The compiler's view of the disk, for any thread. Every question is answered from cached folder listings, so
/// letter case counts on every system and only a listed name, never a short name or a stream, finds a file.
/// </summary>
/// <param name="system">Where the files are.</param>
/// <param name="root">This folder and those above it are taken as the user spelled them.</param>
internal sealed class FileTree(IFileSystem system, string? root = null)
{
    private const int MostLinks = 40;

    private readonly ConcurrentDictionary<string, Listing?> listings = [];
    private readonly ConcurrentDictionary<string, Found?> directories = [];

    public FileInputs Inputs { get; } = new();

    public FileKind Kind(string path)
    {
        if (Find(path, 0) is { } found)
            return found.IsDirectory ? FileKind.Directory : FileKind.File;
        Inputs.Add(InputKind.Absent, path);
        return FileKind.Missing;
    }

    /// <summary>The path with links followed and names spelled as on disk. A missing path comes back as it is.</summary>
    public string RealPath(string path) => Find(path, 0)?.RealPath ?? path;

    /// <summary>A folder's entries in ordinal order; none when it is missing. A listing that only serves a hint is no input of the build.</summary>
    public IReadOnlyList<DirectoryEntry> List(string directory, bool isInput = true)
    {
        var listing = Open(directory, 0);
        if (isInput)
            Inputs.Add(listing is null ? InputKind.Absent : InputKind.Directory, directory);
        return listing is null ? [] : [.. listing.Entries.Values.OrderBy(entry => entry.Name, StringComparer.Ordinal)];
    }

    /// <summary>The files in a folder and below it, in ordinal order. A link back to a folder above it is not followed.</summary>
    public IEnumerable<string> Walk(string directory, Func<string, bool>? enter = null) => Walk(directory, enter, []);

    /// <summary>The existing path that differs from this one in letter case at most.</summary>
    public string? FindIgnoringCase(string path)
    {
        if (IsTrusted(path))
            return path;
        if (FindIgnoringCase(FilePath.Directory(path)) is not { } parent || Open(parent, 0) is not { } listing)
            return null;
        var name = Accents.Compose(FilePath.Name(path));
        var match = listing.Entries.ContainsKey(name)
            ? name
            : listing
                .Entries.Keys.Order(StringComparer.Ordinal)
                .FirstOrDefault(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        return match is null ? null : FilePath.Child(parent, match);
    }

    /// <summary>The file's bytes, or null after reporting why not. Contents are never cached.</summary>
    public byte[]? ReadBytes(string path, DiagnosticBag bag)
    {
        Inputs.Add(InputKind.File, path);
        try
        {
            return SystemOf(path).ReadBytes(RealPath(path));
        }
        catch (IOException error)
        {
            var cause = error is FileNotFoundException or DirectoryNotFoundException
                ? "It does not exist."
                : error.Message;
            bag.Error(FileErrors.Unreadable, new(path), $"The file cannot be read. {cause}");
            return null;
        }
    }

    public SourceText? ReadText(string path, DiagnosticBag bag)
    {
        if (ReadBytes(path, bag) is not { } bytes)
            return null;
        if (bytes.Length <= Limits.SourceBytes)
            return TextDecoder.Decode(path, bytes, bag);
        bag.Error(
            FileErrors.TooLarge,
            new(path),
            $"The file has {bytes.Length >> 20} MB, and the limit for source text is {Limits.SourceBytes >> 20} MB.",
            "Put it in public/, or import it with ?url, and fetch it."
        );
        return null;
    }

    /// <summary>Forgets what is known of a path that was created, deleted or renamed, and of all below it.</summary>
    public void Invalidate(string path)
    {
        var realParent = RealPath(FilePath.Directory(path));
        var real = FilePath.Child(realParent, FilePath.Name(path));
        // The folders above it may be new as well.
        foreach (var (directory, _) in listings)
        {
            if (FilePath.IsInside(real, directory) || FilePath.IsInside(directory, real))
                listings.TryRemove(directory, out _);
        }
        directories.Clear();
    }

    public void InvalidateAll()
    {
        listings.Clear();
        directories.Clear();
    }

    private IEnumerable<string> Walk(string directory, Func<string, bool>? enter, string[] above)
    {
        var real = RealPath(directory);
        if (above.Any(open => FilePath.IsInside(real, open)))
            yield break;
        foreach (var entry in List(directory))
        {
            var path = FilePath.Child(directory, entry.Name);
            if (!entry.IsDirectory)
            {
                if (!entry.IsLink || Kind(path) == FileKind.File)
                    yield return path;
            }
            else if (enter?.Invoke(path) ?? true)
            {
                foreach (var file in Walk(path, enter, [.. above, real]))
                    yield return file;
            }
        }
    }

    private IFileSystem SystemOf(string path) => EmbeddedRuntime.Contains(path) ? EmbeddedRuntime.Files : system;

    private bool IsTrusted(string path) =>
        path == EmbeddedRuntime.Root
        || FilePath.DirectorySpan(path).Length == path.Length
        || (root is not null && FilePath.IsInside(path, root));

    private Found? Find(string path, int links)
    {
        if (links > MostLinks)
            return null;
        if (IsTrusted(path))
            return FindTrusted(path, links);
        var directory = FilePath.DirectorySpan(path);
        var name = path.AsSpan(path.LastIndexOf('/') + 1);
        var isKnown = directories.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(directory, out var folder);
        if (
            Open(isKnown ? folder : FindDirectory(directory.ToString(), links)) is not { } parent
            || parent.Find(name) is not { } entry
        )
            return null;
        var real =
            directory.SequenceEqual(parent.RealPath) && name.SequenceEqual(entry.Name)
                ? path
                : FilePath.Child(parent.RealPath, entry.Name);
        return entry.IsLink && system.LinkTarget(real) is { } target
            ? Find(target, links + 1)
            : new(real, entry.IsDirectory);
    }

    private Found? FindTrusted(string path, int links)
    {
        if (path == EmbeddedRuntime.Root || FilePath.Parent(path) is not { } parent)
            return new(path, true);
        if (FindDirectory(parent, links) is not { } above)
            return null;
        var real = FilePath.Child(above.RealPath, FilePath.Name(path));
        return system.LinkTarget(real) is { } target ? Find(target, links + 1) : new(real, true);
    }

    private Found? FindDirectory(string directory, int links) =>
        directories.TryGetValue(directory, out var known) ? known : directories[directory] = Find(directory, links);

    private Listing? Open(string directory, int links) => Open(FindDirectory(directory, links));

    private Listing? Open(Found? folder) =>
        folder is { IsDirectory: true, RealPath: var path }
            ? listings.GetOrAdd(path, static (path, tree) => tree.Read(path), this)
            : null;

    private Listing? Read(string directory)
    {
        if (SystemOf(directory).List(directory) is not { } entries)
            return null;
        var byName = new Dictionary<string, DirectoryEntry>(entries.Count);
        foreach (var entry in entries)
            byName[Accents.Compose(entry.Name)] = entry;
        return new(directory, byName);
    }

    private readonly record struct Found(string RealPath, bool IsDirectory);

    private sealed record Listing(string RealPath, Dictionary<string, DirectoryEntry> Entries)
    {
        public DirectoryEntry? Find(ReadOnlySpan<char> name) =>
            Entries
                .GetAlternateLookup<ReadOnlySpan<char>>()
                .TryGetValue(Ascii.IsValid(name) ? name : Accents.Compose(name.ToString()), out var entry)
                ? entry
                : null;
    }
}
