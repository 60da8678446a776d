using SigPro.Npm.Projects;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Disk;

/// <summary>The difference between a tree and the node_modules folders on the disk, and the steps that remove it.</summary>
internal sealed class NodeModules
{
    private readonly Tree tree;
    private readonly List<Node> wanted;
    private readonly InstallRecord record;

    /// <summary>With <paramref name="keepsLinks"/>, a link that the user put in a package's place counts as that package.</summary>
    public NodeModules(Tree tree, List<Node> wanted, bool keepsLinks = false)
    {
        this.tree = tree;
        record = new(tree.Folder);
        var linked = wanted
            .Where(node => keepsLinks && node.Target is null && SafeFiles.IsLink(FolderOf(node)))
            .SelectMany(Tree.WithDescendants)
            .ToHashSet();
        this.wanted = [.. wanted.Where(node => !linked.Contains(node))];

        // A package's folder is replaced whole, so all that lies in it is installed again.
        var missing = this
            .wanted.Where(node => !node.IsBundled && !record.Holds(node, FolderOf(node)))
            .SelectMany(Tree.WithDescendants)
            .ToHashSet();
        Missing = [.. this.wanted.Where(missing.Contains)];
        var locations = wanted.Select(node => node.Location).ToHashSet();
        Surplus =
        [
            .. record.Locations.Where(location =>
                !locations.Contains(location)
                && IsOursToRemove(location)
                && !(keepsLinks && SafeFiles.IsLink(tree.PathOf(location)))
            ),
        ];
    }

    /// <summary>What has to be installed, each before those inside it.</summary>
    public List<Node> Missing { get; }

    /// <summary>The locations of the packages that an earlier install put there and the tree no longer has.</summary>
    public List<string> Surplus { get; }

    public int Count => wanted.Count;

    public bool HoldsAny => wanted.Any(node => Directory.Exists(FolderOf(node)));

    /// <summary>Whether a missing package is there in another version, which a build would use unawares.</summary>
    public bool HoldsWrongVersions =>
        Missing.Any(node => InstallRecord.VersionIn(FolderOf(node)) is { } version && version != node.Version);

    /// <summary>
    /// Everything that can fail for want of a network or of room happens first, in the staging folder. The rest is
    /// renames, in an order after each step of which the record is true.
    /// </summary>
    public async Task Update(Staging staging, Usage usage, LockWriter writer)
    {
        if (Missing.Count == 0 && Surplus.Count == 0 && record.Exists)
            return;

        var unavailable = await staging.Unpack(Missing.FindAll(node => node.Target is null && !node.IsBundled), usage);
        var lost = Usage.LostWith(unavailable);
        wanted.RemoveAll(lost.Contains);
        Missing.RemoveAll(lost.Contains);
        var untouchedRecord = staging.NewPath();
        var finalRecord = staging.NewPath();
        SafeFiles.Write(untouchedRecord, writer.Record(wanted.Except(Missing)), isDurable: false);
        SafeFiles.Write(finalRecord, writer.Record(wanted), isDurable: false);

        foreach (
            var folder in Surplus.Concat(lost.Select(node => node.Location).Where(IsOursToRemove)).Select(tree.PathOf)
        )
        {
            Retire(folder, staging);
            RemoveEmptyFoldersAbove(folder);
        }
        if (record.Exists)
            SafeFiles.MoveFile(untouchedRecord, record.FilePath);
        foreach (var node in Missing.Where(node => !node.IsBundled))
        {
            Retire(FolderOf(node), staging);
            if (node.Target is { } target)
                SafeFiles.LinkFolder(FolderOf(node), FolderOf(target));
            else
                SafeFiles.MoveFolder(staging.FolderOf(node), FolderOf(node));
        }
        CommandLinks.Update(tree, wanted);
        // npm trusts the record only if no folder is newer.
        File.SetLastWriteTimeUtc(finalRecord, DateTime.UtcNow);
        SafeFiles.MoveFile(finalRecord, record.FilePath);
    }

    private string FolderOf(Node node) => tree.PathOf(node.Location);

    private static void Retire(string folder, Staging staging)
    {
        if (Directory.Exists(folder) && !SafeFiles.IsLink(folder))
            SafeFiles.MoveFolder(folder, staging.NewPath());
        else
            SafeFiles.Delete(folder);
    }

    private static void RemoveEmptyFoldersAbove(string folder)
    {
        var above = new DirectoryInfo(folder).Parent!;
        while (
            above is { Exists: true, LinkTarget: null, Name: "node_modules" or ['@', ..] }
            && !above.EnumerateFileSystemInfos().Any()
        )
        {
            above.Delete();
            above = above.Parent!;
        }
    }

    // The record is only a file. It must not lead to anything but a package of this project, nor through a link.
    private bool IsOursToRemove(string location)
    {
        var start = $"/{location}".IndexOf("/node_modules/", StringComparison.Ordinal);
        if (start < 0 || tree.ProjectAt(location[..Math.Max(0, start - 1)]) is not { IsOutside: false })
            return false;
        if (LockFile.NamesOf(location[start..]) is not { } names)
            return false;

        var holders = Enumerable
            .Range(1, names.Length - 1)
            .Select(depth => string.Join("/node_modules/", names[..depth]));
        return !holders.Any(holder => SafeFiles.IsLink(tree.PathOf($"{location[..start]}node_modules/{holder}")));
    }
}
