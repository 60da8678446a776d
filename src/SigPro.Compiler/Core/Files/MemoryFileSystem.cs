using System.Text;

namespace SigPro.Compiler.Core.Files;

/// <summary>Files held in memory. Fill it before a build reads it: writing is not thread-safe.</summary>
internal sealed class MemoryFileSystem : IFileSystem
{
    private readonly Dictionary<string, Func<byte[]>> files = [];
    private readonly Dictionary<string, string> links = [];
    private readonly Dictionary<string, HashSet<string>> directories = [];

    public MemoryFileSystem(params (string Path, string Text)[] files)
    {
        foreach (var (path, text) in files)
            Write(path, text);
    }

    public void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public void Write(string path, byte[] bytes) => Write(path, () => bytes);

    public void Write(string path, Func<byte[]> read)
    {
        files[path] = read;
        AddToParents(path);
    }

    public void Link(string path, string target)
    {
        links[path] = target;
        AddToParents(path);
    }

    public void Delete(string path)
    {
        files.Remove(path);
        directories[FilePath.Directory(path)].Remove(path);
    }

    public byte[] ReadBytes(string path) =>
        files.TryGetValue(path, out var read) ? read() : throw new FileNotFoundException("The file does not exist.");

    public IReadOnlyList<DirectoryEntry>? List(string directory) =>
        directories
            .GetValueOrDefault(directory)
            ?.Select(path => new DirectoryEntry(
                FilePath.Name(path),
                directories.ContainsKey(LinkTarget(path) ?? path),
                links.ContainsKey(path)
            ))
            .ToList();

    public string? LinkTarget(string path) => links.GetValueOrDefault(path);

    private void AddToParents(string path)
    {
        for (; FilePath.Parent(path) is { } parent; path = parent)
        {
            if (!directories.TryGetValue(parent, out var children))
            {
                children = [];
                directories[parent] = children;
            }
            if (!children.Add(path))
                return;
        }
    }
}
