using Microsoft.Extensions.FileSystemGlobbing;
using Microsoft.Extensions.FileSystemGlobbing.Abstractions;

namespace SigPro.Compiler.Core.Files;

/// <summary>Runs FileSystemGlobbing over the compiler's own view of the disk.</summary>
internal static class Globs
{
    private const int MostAlternatives = 1_000;

    /// <summary>
    /// The matching files under a folder, in ordinal order. Only folders that <paramref name="enter"/> accepts are
    /// scanned.
    /// </summary>
    public static List<string> Find(FileTree files, string directory, Matcher matcher, Func<string, bool> enter)
    {
        IEnumerable<FileSystemInfoBase> Children(Folder folder) =>
            from entry in files.List(folder.FullName)
            let path = FilePath.Child(folder.FullName, entry.Name)
            where
                entry.IsDirectory
                    ? enter(path) && !(entry.IsLink && folder.IsWithin(files, files.RealPath(path)))
                    : files.Kind(path) == FileKind.File
            select entry.IsDirectory ? new Folder(path, folder, Children) : (FileSystemInfoBase)new Leaf(path, folder);

        var matches = matcher.Execute(new Folder(directory, null, Children)).Files;
        return [.. matches.Select(match => FilePath.Child(directory, match.Path)).Order(StringComparer.Ordinal)];
    }

    public static bool Matches(Matcher matcher, string relativePath)
    {
        IEnumerable<FileSystemInfoBase> Children(Folder folder) =>
            relativePath.IndexOf('/', folder.FullName.Length + 1) is > 0 and var end
                ? [new Folder(relativePath[..end], folder, Children)]
                : [new Leaf(relativePath, folder)];

        return matcher.Execute(new Folder("", null, Children)).HasMatches;
    }

    /// <summary><c>*.{js,ts}</c> gives <c>*.js</c> and <c>*.ts</c>; the library has no braces.</summary>
    public static IEnumerable<string> ExpandBraces(string pattern)
    {
        var close = pattern.IndexOf('}', StringComparison.Ordinal);
        var open = close < 0 ? -1 : pattern.LastIndexOf('{', close);
        if (open < 0)
            return [pattern];
        return pattern[(open + 1)..close]
            .Split(',')
            .SelectMany(choice => ExpandBraces(pattern[..open] + choice + pattern[(close + 1)..]))
            .Take(MostAlternatives);
    }

    private sealed class Folder(string path, Folder? parent, Func<Folder, IEnumerable<FileSystemInfoBase>> children)
        : DirectoryInfoBase
    {
        public override string Name => FilePath.Name(path);

        public override string FullName => path;

        public override DirectoryInfoBase? ParentDirectory => parent;

        // A link to a folder that is being scanned would never end.
        public bool IsWithin(FileTree files, string realPath) =>
            FilePath.IsInside(realPath, files.RealPath(path)) || (parent?.IsWithin(files, realPath) ?? false);

        public override IEnumerable<FileSystemInfoBase> EnumerateFileSystemInfos() => children(this);

        // Asked for only by patterns that start with "..", and callers start above those.
        public override DirectoryInfoBase? GetDirectory(string path) => null;

        public override FileInfoBase? GetFile(string path) => null;
    }

    private sealed class Leaf(string path, Folder parent) : FileInfoBase
    {
        public override string Name => FilePath.Name(path);

        public override string FullName => path;

        public override DirectoryInfoBase ParentDirectory => parent;
    }
}
