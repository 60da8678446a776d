using SigPro.Npm.Disk;
using SigPro.Npm.Projects;
using SigPro.Npm.Registry;
using SigPro.Npm.Settings;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Resolving;

/// <summary>Finds the package that a spec means, wherever it comes from. The node that it gives is in no tree yet.</summary>
internal sealed class Candidates(Tree tree, RegistryClient registry)
{
    private readonly Dictionary<Spec, Node> found = [];

    public int Count => found.Count;

    public void Prefetch(Edge edge)
    {
        if (edge.Spec is Spec.FromRegistry spec && WorkspaceFor(edge) is null)
            registry.Prefetch(spec.Name);
    }

    public async Task<Node> For(Edge edge)
    {
        if (WorkspaceFor(edge) is { } workspace)
            return new(edge.Name, workspace.Manifest) { Target = workspace, Reason = edge };
        try
        {
            var package = await Find(edge.Spec);
            return new(edge.Name, package.Manifest)
            {
                Resolved = package.Resolved,
                Integrity = package.Integrity,
                Target = package.Target,
                Overrides = edge.Rule,
                Reason = edge,
            };
        }
        catch (PackageException error)
        {
            throw error.At(edge.Place, edge.Origin);
        }
    }

    public async Task<Node> Find(Spec spec)
    {
        if (found.TryGetValue(spec, out var known))
            return known;
        return found[spec] = spec switch
        {
            Spec.FromRegistry wanted => FromManifest(await registry.Pick(wanted)),
            Spec.FromFolder folder => FromFolder(folder.FullPath),
            Spec.FromArchive archive => FromArchive(
                LocalArchive(archive.FullPath),
                $"file:{tree.LocationOf(archive.FullPath)}"
            ),
            Spec.FromAddress remote => FromArchive(await registry.ArchiveAt(new(remote.Address), null), remote.Address),
            Spec.Unsupported unsupported => throw new PackageException(
                PackageErrors.Unsupported,
                unsupported.Reason,
                unsupported.Hint
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(spec)),
        };
    }

    private Node? WorkspaceFor(Edge edge) =>
        tree.Root.Edges.GetValueOrDefault(edge.Name) is { Kind: EdgeKind.Workspace, To: { Target: { } workspace } link }
        && edge.Accepts(link)
            ? workspace
            : null;

    private static Node FromManifest(Manifest manifest) =>
        new(manifest.Name!, manifest)
        {
            // Anything but a web address would let a registry name a file on this machine.
            Resolved = WebAddress
                .Parse(manifest.Json["dist"].Text("tarball"))
                ?.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped),
            Integrity = RegistryClient.HashOf(manifest),
        };

    private Node FromFolder(string folder)
    {
        if (!Directory.Exists(folder))
            throw new PackageException(PackageErrors.NotFound, $"The folder {folder} does not exist.");
        var project = tree.ProjectAt(tree.LocationOf(folder)) ?? tree.AddProject(PackageFile.Read(folder));
        return new(project.PackageName, project.Manifest) { Target = project };
    }

    private static CheckedArchive LocalArchive(string path) =>
        File.Exists(path)
            ? new(path, Integrity.OfFile(path))
            : throw new PackageException(PackageErrors.NotFound, $"The file {path} does not exist.");

    private static Node FromArchive(CheckedArchive archive, string resolved)
    {
        var files = Archive.Read(archive.Path, name => name == "package.json");
        var json = JsonValues.ParseObject(files.GetValueOrDefault("package.json"))
            ?? throw new PackageException(PackageErrors.BadArchive, "The archive holds no valid package.json.");
        return new(json.Text("name") ?? "", new(json)) { Resolved = resolved, Integrity = archive.Hash.ToString() };
    }
}
