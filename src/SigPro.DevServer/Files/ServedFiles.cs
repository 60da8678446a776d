using System.Collections.Concurrent;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;

namespace SigPro.DevServer.Files;

/// <summary>
/// The assets and public files that tabs have fetched, so that only a real change to one of those disturbs them.
/// </summary>
internal sealed class ServedFiles
{
    private const int LargestHashed = 4 << 20;

    private readonly ConcurrentDictionary<string, (string Url, string Content)> files = [];

    public bool Contains(string path) => files.ContainsKey(path);

    public void Add(string path, string url) => files.GetOrAdd(path, _ => (url, ContentOf(path)));

    /// <summary>The URLs of those at or below the paths whose content is now another.</summary>
    public List<string> TakeChanged(HashSet<string> paths)
    {
        var changed = new List<string>();
        foreach (var (path, (url, content)) in files)
        {
            if (!paths.Any(other => FilePath.IsInside(other, path)) || ContentOf(path) == content)
                continue;
            files.TryRemove(path, out _);
            // The page that showed a deleted file has been edited too, or shows an error.
            if (File.Exists(path))
                changed.Add(url);
        }
        return changed;
    }

    private static string ContentOf(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return file.Length > LargestHashed
                ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}"
                : ContentHash.Of(PhysicalFileSystem.Instance.ReadBytes(path));
        }
        catch (IOException)
        {
            return "";
        }
    }
}
