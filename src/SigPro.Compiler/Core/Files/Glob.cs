namespace SigPro.Compiler.Core.Files;

/// <summary>
/// A pattern of paths, with the signs of <see cref="GlobSyntax"/> and <c>**</c>. The folder that it starts from is kept
/// apart, so no character in a folder's name is taken for a sign.
/// </summary>
internal sealed class Glob
{
    private const string AnyFolders = "**";

    // One for each way of reading the braces.
    private readonly Branch[] branches;

    public Glob(string folder, string pattern) =>
        branches = [.. GlobSyntax.ExpandBraces(Accents.Compose(pattern)).Select(choice => BranchOf(folder, choice))];

    /// <summary>The deepest folder that holds all matches.</summary>
    public string Folder =>
        branches
            .Select(branch => branch.Folder)
            .Aggregate(
                (common, other) =>
                {
                    while (!FilePath.IsInside(common, other) && FilePath.Parent(common) is { } parent)
                        common = parent;
                    return common;
                }
            );

    public bool Matches(string path) => Array.Exists(branches, branch => branch.Matches(path, isFolder: false));

    /// <summary>The matching files, in ordinal order.</summary>
    /// <param name="files">Where to look.</param>
    /// <param name="isWanted">
    /// Asked about each file and folder that a sign has matched. What the pattern spells out is wanted.
    /// </param>
    public List<string> Find(FileTree files, Func<string, bool> isWanted) =>
        [.. branches.SelectMany(branch => branch.Find(files, isWanted)).Distinct().Order(StringComparer.Ordinal)];

    private static Branch BranchOf(string folder, string pattern)
    {
        var parts = pattern.Split('/', StringSplitOptions.RemoveEmptyEntries).AsSpan();
        for (; parts.Length > 1 && GlobSyntax.LiteralOf(parts[0]) is { } name; parts = parts[1..])
            folder = FilePath.Combine(folder, name);
        return new(folder, [.. parts]);
    }

    private static bool Matches(ReadOnlySpan<string> parts, ReadOnlySpan<string> names, bool isFolder)
    {
        if (names.IsEmpty || parts.IsEmpty)
            return names.IsEmpty && parts.IsEmpty != isFolder;
        if (parts[0] != AnyFolders)
            return GlobSyntax.MatchesName(parts[0], names[0]) && Matches(parts[1..], names[1..], isFolder);
        return isFolder
            || parts.Length == 1
            || Matches(parts[1..], names, isFolder)
            || Matches(parts, names[1..], isFolder);
    }

    private sealed record Branch(string Folder, string[] Parts)
    {
        /// <summary>For a folder, whether anything in it can match.</summary>
        public bool Matches(string path, bool isFolder) =>
            FilePath.IsInside(Folder, path)
            && Glob.Matches(Parts, Accents.Compose(FilePath.Relative(Folder, path)).Split('/'), isFolder);

        public IEnumerable<string> Find(FileTree files, Func<string, bool> isWanted)
        {
            bool Takes(string path, bool isFolder) =>
                Matches(path, isFolder) && (Parts.Contains(FilePath.Name(path)) || isWanted(path));

            return files
                .Walk(Folder, folder => Takes(folder, isFolder: true))
                .Where(file => Takes(file, isFolder: false));
        }
    }
}
