using System.Text.Json.Nodes;
using SigPro.Npm.Text;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Disk;

/// <summary>
/// The list of what node_modules holds, which npm keeps in the same file. A package counts as installed only if it is
/// on this list, so a folder that a killed install left behind never does.
/// </summary>
internal sealed class InstallRecord
{
    private readonly JsonNode? packages;
    private readonly DateTime written;

    public InstallRecord(string projectFolder)
    {
        FilePath = Path.Combine(projectFolder, "node_modules", ".package-lock.json");
        packages = File.Exists(FilePath) ? JsonValues.ParseObject(File.ReadAllBytes(FilePath))?["packages"] : null;
        written = File.GetLastWriteTimeUtc(FilePath);
    }

    public string FilePath { get; }

    public bool Exists => packages is not null;

    public IEnumerable<string> Locations => packages.Members().Select(entry => entry.Key);

    public bool Holds(Node node, string folder)
    {
        if (packages.Member(node.Location) is not { } entry)
            return false;
        if (node.Target is { } target)
        {
            return SafeFiles.IsLink(folder)
                && SafeFiles.RealPath(folder) == SafeFiles.RealPath(node.Tree!.PathOf(target.Location));
        }
        var isSame =
            node.Integrity is not null && entry.Text("integrity") is { } hash
                ? hash == node.Integrity
                : (entry.Text("name") ?? node.Name) == node.PackageName;
        if (!isSame || entry.Text("version") != node.Version)
            return false;

        // Another tool may have changed the folder since the list was written.
        var manifest = new FileInfo(Path.Combine(folder, "package.json"));
        return manifest.Exists
            && !SafeFiles.IsLink(folder)
            && (manifest.LastWriteTimeUtc <= written || VersionIn(folder) == node.Version);
    }

    public static string? VersionIn(string folder) =>
        Path.Combine(folder, "package.json") is var path && File.Exists(path)
            ? JsonValues.ParseObject(File.ReadAllBytes(path)).Text("version")
            : null;
}
