using SigPro.Npm.Registry;
using SigPro.Npm.Settings;
using SigPro.Npm.Specs;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Disk;

/// <summary>Gives the checked archive of a package in a tree.</summary>
internal sealed class ArchiveSource(RegistryClient registry)
{
    public async Task<string> Get(Node node)
    {
        try
        {
            return await Find(node);
        }
        catch (PackageException error) when (node.Reason is { } reason)
        {
            throw error.At(reason.Place, reason.Origin);
        }
    }

    private async Task<string> Find(Node node)
    {
        if (node.Resolved is { } local && local.StartsWith("file:", StringComparison.Ordinal))
            return CheckLocal(node.Tree!.PathOf(local[5..]), node.Integrity);

        var address = WebAddress.Parse(node.Resolved);
        if (node.Resolved is { } resolved && (address is null || Spec.IsGit(resolved)))
        {
            var source = Spec.IsGit(resolved) ? "a git repository" : "an unknown kind of address";
            throw new PackageException(
                PackageErrors.Unsupported,
                $"\"{node.Name}\" comes from {source}, which sigpro does not install.",
                "Install with npm."
            );
        }
        if (address is not null && node.Reason?.Spec is Spec.FromAddress)
            return (await registry.ArchiveAt(address, node.Integrity)).Path;

        if (!PackageName.IsValid(node.PackageName) || !Versions.IsExact(node.Version))
        {
            throw new PackageException(
                PackageErrors.BadLockFile,
                $"The lock file gives \"{node.Location}\" no valid name and version."
            );
        }
        return (await registry.ArchiveOf(node.PackageName, node.Version!, node.Resolved, node.Integrity)).Path;
    }

    private static string CheckLocal(string path, string? integrity)
    {
        if (!File.Exists(path))
            throw new PackageException(PackageErrors.NotFound, $"The file {path} does not exist.");
        if (
            integrity is not null
            && Integrity.Parse(integrity) is var expected
            && Integrity.OfFile(path, expected.Algorithm) != expected
        )
        {
            throw new PackageException(
                PackageErrors.WrongHash,
                $"{path} has changed since it was locked.",
                "If that is intended, add it again with \"dotnet sigpro add\"."
            );
        }
        return path;
    }
}
