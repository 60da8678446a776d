using System.Runtime.ExceptionServices;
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

    private string Staging => tree.PathOf("node_modules/.sigpro-staging");

    /// <summary>
    /// Everything that can fail for want of a network or of room happens first, in a folder of its own. Then whole
    /// folders are renamed into place, while the record lists only the packages that are not being touched.
    /// </summary>
    public async Task Update(ArchiveSource archives, LockWriter writer, IInstallLog log, Action onFailure)
    {
        SafeFiles.Delete(Staging);
        if (Missing.Count == 0 && Surplus.Count == 0 && record.Exists)
            return;
        try
        {
            await Stage(archives, log, onFailure);
            var finalRecord = Path.Combine(Staging, "record");
            SafeFiles.Write(finalRecord, writer.Record(wanted), isDurable: false);
            if (record.Exists)
                SafeFiles.Write(record.FilePath, writer.Record(wanted.Except(Missing)));

            Swap();
            CommandLinks.Update(tree, wanted);
            // npm trusts the record only if no folder is newer.
            File.SetLastWriteTimeUtc(finalRecord, DateTime.UtcNow);
            File.Move(finalRecord, record.FilePath, overwrite: true);
        }
        finally
        {
            SafeFiles.TryDelete(Staging);
        }
    }

    private string FolderOf(Node node) => tree.PathOf(node.Location);

    private string StagedFolder(int index) => Path.Combine(Staging, $"new-{index}");

    private async Task Stage(ArchiveSource archives, IInstallLog log, Action onFailure)
    {
        var jobs = Missing.Index().Where(job => job.Item.Target is null && !job.Item.IsBundled).ToList();
        using var cores = new SemaphoreSlim(Environment.ProcessorCount);
        var done = 0;
        Exception? firstFault = null;

        async Task StageOne(int index, Node node)
        {
            try
            {
                var archive = await archives.Get(node);
                await cores.WaitAsync();
                try
                {
                    if (firstFault is null)
                        Unpack(node, archive, StagedFolder(index));
                }
                finally
                {
                    cores.Release();
                }
                log.Progress("Installing", Interlocked.Increment(ref done), jobs.Count);
            }
            catch (Exception error)
            {
                if (Interlocked.CompareExchange(ref firstFault, error, null) is null)
                    onFailure();
            }
        }

        await Task.WhenAll(jobs.Select(job => Task.Run(() => StageOne(job.Index, job.Item))));
        if (firstFault is not null)
            ExceptionDispatchInfo.Throw(firstFault);
    }

    private static void Unpack(Node node, string archive, string folder)
    {
        try
        {
            Archive.Unpack(archive, folder);
            if (!File.Exists(Path.Combine(folder, "package.json")))
                throw new PackageException(PackageErrors.BadArchive, "The archive holds no package.json.");
        }
        catch (PackageException error)
        {
            throw new PackageException(error.Number, $"{node}: {error.Message}", error.Hint, node.Reason?.Place);
        }
    }

    private void Swap()
    {
        foreach (var (index, location) in Surplus.Index())
        {
            var folder = tree.PathOf(location);
            Retire(folder, $"surplus-{index}");
            RemoveEmptyFoldersAbove(folder);
        }
        foreach (var (index, node) in Missing.Index().Where(job => !job.Item.IsBundled))
        {
            Retire(FolderOf(node), $"old-{index}");
            if (node.Target is { } target)
                SafeFiles.LinkFolder(FolderOf(node), FolderOf(target));
            else
                SafeFiles.MoveFolder(StagedFolder(index), FolderOf(node));
        }
    }

    private void Retire(string folder, string name)
    {
        if (Directory.Exists(folder) && !SafeFiles.IsLink(folder))
            SafeFiles.MoveFolder(folder, Path.Combine(Staging, name));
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
    private bool IsOursToRemove(string location) =>
        tree.Projects.Any(project =>
        {
            var prefix = project.Location == "" ? "" : $"{project.Location}/";
            if (
                project.IsOutside
                || !location.StartsWith(prefix, StringComparison.Ordinal)
                || LockFile.NamesOf(location[prefix.Length..]) is not { } names
            )
                return false;
            return Enumerable
                .Range(1, names.Length - 1)
                .All(depth =>
                    !SafeFiles.IsLink(
                        tree.PathOf($"{prefix}node_modules/{string.Join("/node_modules/", names[..depth])}")
                    )
                );
        });
}
