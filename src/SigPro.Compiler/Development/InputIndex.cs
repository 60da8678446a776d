using System.Collections.Concurrent;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Development;

/// <summary>
/// The inputs of all nodes by path, so that a plain save costs the same however large the graph is.
/// <see cref="IsRead"/> is for any thread, and the rest for one at a time.
/// </summary>
internal sealed class InputIndex
{
    // Keyed with accents composed: a watcher may spell a new file's name in another way than the import that missed it.
    private readonly ConcurrentDictionary<string, Entry[]> byPath = [];
    private readonly HashSet<string> folders = [];

    /// <summary>Whether a node depends on the file's content.</summary>
    public bool IsRead(string file) =>
        Array.Exists(EntriesAt(Accents.Compose(file)), entry => entry.Input.Kind == InputKind.File);

    /// <summary>True when no node had this input before.</summary>
    public bool Add(Input input, DevNode node)
    {
        var path = Accents.Compose(input.Path);
        var entries = EntriesAt(path);
        if (Array.Find(entries, entry => entry.Input == input) is { } known)
        {
            known.Users.Add(node);
            return false;
        }
        byPath[path] = [.. entries, new(input, [node])];
        var folder = FilePath.Parent(path);
        while (folder is not null && folders.Add(folder))
            folder = FilePath.Parent(folder);
        return true;
    }

    public void Remove(Input input, DevNode node)
    {
        var path = Accents.Compose(input.Path);
        var entries = EntriesAt(path);
        var users = Array.Find(entries, entry => entry.Input == input)!.Users;
        users.Remove(node);
        if (users.Count > 0)
            return;
        if (entries.Length == 1)
            byPath.TryRemove(path, out _);
        else
            byPath[path] = Array.FindAll(entries, entry => entry.Users.Count > 0);
    }

    /// <summary>
    /// The nodes with an input that a change at this path, which may be a folder, has made out of date.
    /// </summary>
    public IEnumerable<DevNode> Outdated(string changed, FileTree files) =>
        RelatedTo(Accents.Compose(changed))
            .Where(entry => files.IsOutdated(entry.Input, changed))
            .SelectMany(entry => entry.Users);

    private Entry[] EntriesAt(string path) => byPath.GetValueOrDefault(path) ?? [];

    // Those at the path, above it and below it.
    private List<Entry> RelatedTo(string changed)
    {
        var related = new List<Entry>();
        for (var path = changed; path is not null; path = FilePath.Parent(path))
            related.AddRange(EntriesAt(path));
        if (folders.Contains(changed))
            related.AddRange(byPath.Where(pair => FilePath.IsInside(changed, pair.Key)).SelectMany(pair => pair.Value));
        return related;
    }

    private sealed record Entry(Input Input, HashSet<DevNode> Users);
}
