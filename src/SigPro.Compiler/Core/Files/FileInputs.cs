using System.Collections.Concurrent;

namespace SigPro.Compiler.Core.Files;

internal enum InputKind
{
    /// <summary>A file that was read.</summary>
    File,

    /// <summary>A folder whose listing was scanned.</summary>
    Directory,

    /// <summary>A path that was looked for and not found.</summary>
    Absent,
}

/// <summary>Everything on disk that a result depends on, so that MSBuild knows when to build again.</summary>
internal sealed class FileInputs
{
    private readonly ConcurrentDictionary<(InputKind Kind, string Path), bool> inputs = [];

    public void Add(InputKind kind, string path)
    {
        if (!EmbeddedRuntime.Contains(path))
            inputs.TryAdd((kind, path), true);
    }

    /// <summary>The files that were read, in no order.</summary>
    public IEnumerable<string> Files =>
        inputs.Keys.Where(input => input.Kind == InputKind.File).Select(input => input.Path);

    public IEnumerable<(InputKind Kind, string Path)> All =>
        inputs.Keys.OrderBy(input => input.Kind).ThenBy(input => input.Path, StringComparer.Ordinal);
}
