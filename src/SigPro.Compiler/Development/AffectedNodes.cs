using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Sources.Scripts;

namespace SigPro.Compiler.Development;

/// <summary>Finds what must be compiled again after paths changed on disk. For a plain save that does not depend on the size of the graph.</summary>
internal static class AffectedNodes
{
    public static HashSet<DevNode> Find(DevGraph graph, IReadOnlyCollection<string> paths)
    {
        var files = graph.Compiler.Project.Files;
        var dirty = paths.SelectMany(graph.UsersOf).ToHashSet();
        bool IsInPlace(string path) => graph.Uses(path) && File.Exists(path) && files.Kind(path) == FileKind.File;
        var moved = paths.Where(path => !IsInPlace(path) || graph.UsersOf(path).Any(IsGone)).ToHashSet();
        // A fault may lie in a file that the node could not even read, such as a broken @import.
        dirty.UnionWith(graph.Notable.Where(node => node.Compiled is { Diagnostics.Count: > 0 }));
        foreach (var path in moved)
            files.Invalidate(path);

        // What is neither is an editor's temporary file, which has gone again.
        var present = moved.Where(Path.Exists).ToList();
        var displaced = moved.Where(path => graph.Uses(path) || graph.UsesFolder(path)).ToHashSet();
        var felt = present.Union(displaced).ToList();
        bool Feels(string folder) =>
            felt.Exists(path => FilePath.IsInside(folder, path) || FilePath.IsInside(path, folder));
        dirty.UnionWith(
            graph.Notable.Where(node =>
                node.Compiled!.Directories.Any(Feels) || (node.Key.Role == DevRole.Page && felt.Count > 0)
            )
        );

        // A new a.js wins over a.ts and a/index.js for those who import "./a".
        var stems = present
            .Where(path => FilePath.Extension(path) == ".json" || ScriptReader.IsScript(path))
            .Select(WithoutExtension)
            .ToHashSet();
        if (displaced.Count == 0 && stems.Count == 0)
            return dirty;
        bool MayMeanAnother(string path) =>
            IsBelowAny(path, displaced)
            || stems.Contains(WithoutExtension(path))
            || stems.Contains(FilePath.Directory(path));
        var retargeted = graph.Reached.Select(node => node.Key).Where(key => MayMeanAnother(key.Id.Path)).ToHashSet();
        dirty.UnionWith(
            graph.Reached.Where(node =>
                node.Links.Any(link => retargeted.Contains(link.Target))
                || node.Files.Any(file => IsBelowAny(file, displaced))
            )
        );
        return dirty;
    }

    private static bool IsGone(DevNode node) => node.Compiled is { IsGone: true };

    private static string WithoutExtension(string path) => path[..^FilePath.Extension(path).Length];

    private static bool IsBelowAny(string path, HashSet<string> folders)
    {
        var lookup = folders.GetAlternateLookup<ReadOnlySpan<char>>();
        for (var end = path.Length; end > 0; end = path.LastIndexOf('/', end - 1))
        {
            if (lookup.Contains(path.AsSpan(0, end)))
                return true;
        }
        return false;
    }
}
