using System.IO.Enumeration;
using SigPro.Compiler.Core.Files;

namespace SigPro.DevServer.Watching;

/// <summary>A folder to watch, alone or with all below it.</summary>
internal readonly record struct WatchedFolder(string Path, bool Recursive);

/// <summary>
/// Says which folders are watched. Packages, build output and tools' folders are not: they are large and busy.
/// </summary>
internal static class WatchPlan
{
    private static readonly EnumerationOptions WithoutLinks = new() { AttributesToSkip = FileAttributes.ReparsePoint };

    public static bool IsIgnored(ReadOnlySpan<char> folderName) =>
        folderName is "node_modules" or "bin" or "obj" or ['.', ..];

    /// <summary>Whether a folder is the root, or below it with no ignored folder on the way.</summary>
    public static bool Covers(string root, string folder)
    {
        if (!FilePath.IsInside(root, folder))
            return false;
        var below = folder.AsSpan(root.Length);
        foreach (var segment in below.Split('/'))
        {
            if (IsIgnored(below[segment]))
                return false;
        }
        return true;
    }

    /// <summary>
    /// Windows and macOS watch a tree at the cost of one handle, and Windows would not let a watched folder's parent be
    /// renamed. Linux pays for every folder, so there the plan is the fewest trees that hold no ignored one.
    /// </summary>
    public static List<WatchedFolder> For(string root)
    {
        if (!OperatingSystem.IsLinux())
            return [new(root, true)];
        var plan = new List<WatchedFolder>();
        Add(root, plan, mayRecurse: false);
        return plan;
    }

    private static bool Add(string folder, List<WatchedFolder> plan, bool mayRecurse = true)
    {
        var first = plan.Count;
        var recursive = mayRecurse;
        foreach (var name in FoldersIn(folder))
            recursive &= !IsIgnored(name) && Add(FilePath.Child(folder, name), plan);
        if (recursive)
            plan.RemoveRange(first, plan.Count - first);
        plan.Add(new(folder, recursive));
        return recursive;
    }

    private static List<string> FoldersIn(string folder)
    {
        try
        {
            var names = new FileSystemEnumerable<string>(
                folder,
                (ref entry) => entry.FileName.ToString(),
                WithoutLinks
            );
            names.ShouldIncludePredicate = (ref entry) => entry.IsDirectory;
            return [.. names];
        }
        catch (IOException)
        {
            return [];
        }
    }
}
