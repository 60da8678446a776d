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
/// The compiler's view of the disk, for any thread. It writes every question into <see cref="Inputs"/>.
/// </summary>
internal sealed class FileTree
{
    private readonly DirectoryCache cache;

    /// <param name="system">Where the files are.</param>
    /// <param name="root">This folder and those above it are taken as the user spelled them.</param>
    public FileTree(IFileSystem system, string? root = null)
        : this(new DirectoryCache(system, root)) { }

    private FileTree(DirectoryCache cache) => this.cache = cache;

    public InputRecord Inputs { get; } = new();

    /// <summary>A view that shares this one's cache, and starts a record of its own.</summary>
    public FileTree WithNewRecord() => new(cache);

    public FileKind Kind(string path)
    {
        if (Find(path) is not { } found)
            return FileKind.Missing;
        if (!EmbeddedRuntime.Contains(found.RealPath))
            Inputs.Add(PresenceOf(found));
        return found.IsDirectory ? FileKind.Directory : FileKind.File;
    }

    /// <summary>
    /// The path with links followed and names spelled as on disk. A missing path comes back as it is.
    /// </summary>
    public string RealPath(string path)
    {
        var found = cache.Find(path);
        RecordLinks(found?.Links);
        return found?.RealPath ?? path;
    }

    /// <summary>A folder's entries in ordinal order; none when it is missing.</summary>
    public IReadOnlyList<DirectoryEntry> List(string directory)
    {
        if (Find(directory) is not { } folder)
            return [];
        var listing = cache.Open(folder);
        Inputs.Add(new(InputKind.Directory, folder.RealPath, listing?.Hash ?? ""));
        return listing?.Sorted ?? [];
    }

    /// <summary>
    /// <see cref="List"/> for the hint of a diagnostic. No output depends on that, so it is not recorded.
    /// </summary>
    public IReadOnlyList<DirectoryEntry> ListForHint(string directory) =>
        cache.Open(cache.FindDirectory(directory))?.Sorted ?? [];

    /// <summary>
    /// The files in a folder and below it, in ordinal order. A link back to a folder above it is not followed.
    /// </summary>
    public IEnumerable<string> Walk(string directory, Func<string, bool>? enter = null) => Walk(directory, enter, []);

    /// <summary>
    /// The existing path that differs from this one in letter case at most. Only the exact path is recorded.
    /// </summary>
    public string? FindIgnoringCase(string path) => Kind(path) == FileKind.Missing ? SearchIgnoringCase(path) : path;

    /// <summary>Records that the result depends on a file's content, for one that is read some other way.</summary>
    public string DependOn(string path)
    {
        var real = Find(path)?.RealPath ?? path;
        Inputs.Add(new(InputKind.File, real));
        return real;
    }

    /// <summary>The file's bytes, or null after reporting why not. Contents are never cached.</summary>
    public byte[]? ReadBytes(string path, DiagnosticBag bag)
    {
        try
        {
            return cache.SystemOf(path).ReadBytes(DependOn(path));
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

    /// <summary>
    /// Takes a path that a watcher reported. The cache is kept for a plain save, which changes no listing.
    /// </summary>
    public void Refresh(string path)
    {
        var wasPlainFile = cache.Find(path) is { IsDirectory: false, Links: null };
        if (!wasPlainFile || new FileInfo(path) is not { Exists: true, LinkTarget: null })
            cache.Forget(path);
    }

    public void RefreshAll() => cache.ForgetAll();

    /// <summary>
    /// Whether a change that a watcher reported at a path, which may be a folder, makes an input out of date.
    /// Call <see cref="Refresh"/> first. Only a file's content is taken on trust; every other question is asked again.
    /// </summary>
    public bool IsOutdated(Input input, string changed)
    {
        var path = Accents.Compose(input.Path);
        changed = Accents.Compose(changed);
        if (input.Kind == InputKind.File)
            return FilePath.IsInside(changed, path);
        if (!FilePath.IsInside(changed, path) && !FilePath.IsInside(path, changed))
            return false;
        var found = cache.Find(input.Path);
        return input.Kind switch
        {
            InputKind.Absent => found is not null,
            InputKind.Present => found is null || PresenceOf(found.Value) != input,
            InputKind.Directory => found?.RealPath != input.Path || (cache.Open(found)?.Hash ?? "") != input.Answer,
            InputKind.Link => cache.SystemOf(input.Path).LinkTarget(input.Path) != input.Answer,
            _ => false,
        };
    }

    private static Input PresenceOf(FoundPath found) =>
        new(InputKind.Present, found.RealPath, found.IsDirectory ? "directory" : "file");

    private FoundPath? Find(string path)
    {
        var found = cache.Find(path);
        if (found is not null)
            RecordLinks(found.Value.Links);
        else if (!EmbeddedRuntime.Contains(path))
            Inputs.Add(new(InputKind.Absent, RealPathOfMissing(path, 0)));
        return found;
    }

    private void RecordLinks(FollowedLink? link)
    {
        for (; link is not null; link = link.Earlier)
            Inputs.Add(new(InputKind.Link, link.Path, link.Target));
    }

    // Where the file would have to appear. A watcher reports that path, and not the one through a link.
    private string RealPathOfMissing(string path, int depth)
    {
        var directory = FilePath.DirectorySpan(path);
        if (directory.Length == path.Length)
            return path;
        var folder = cache.FindDirectory(directory);
        RecordLinks(folder?.Links);
        var realFolder = folder?.RealPath ?? RealPathOfMissing(directory.ToString(), depth);
        var name = path.AsSpan(path.LastIndexOf('/') + 1);
        var real = directory.SequenceEqual(realFolder) ? path : FilePath.Child(realFolder, name.ToString());

        var isBrokenLink = depth < DirectoryCache.MostLinks && cache.Open(folder)?.Find(name) is { IsLink: true };
        if (!isBrokenLink || cache.SystemOf(real).LinkTarget(real) is not { } target)
            return real;
        Inputs.Add(new(InputKind.Link, real, target));
        return RealPathOfMissing(target, depth + 1);
    }

    private string? SearchIgnoringCase(string path)
    {
        if (cache.IsTrusted(path))
            return path;
        if (
            SearchIgnoringCase(FilePath.Directory(path)) is not { } parent
            || cache.Open(cache.FindDirectory(parent)) is not { } listing
        )
            return null;
        var name = Accents.Compose(FilePath.Name(path));
        var match = listing.Find(name) is not null
            ? name
            : listing
                .Names.Order(StringComparer.Ordinal)
                .FirstOrDefault(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        return match is null ? null : FilePath.Child(parent, match);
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
}
