using SigPro.Npm.Disk;
using SigPro.Npm.Projects;
using SigPro.Npm.Registry;
using SigPro.Npm.Settings;

namespace SigPro.Npm.Tools;

/// <summary>
/// Gives the folder of a tool that comes in an npm package. On first use it is fetched from the project's registry,
/// checked against its pinned hash, and unpacked into the user's cache.
/// </summary>
internal sealed class ToolStore(string projectFolder, UserMachine machine, IInstallLog log)
{
    /// <summary>The real folder of a package that an import from this folder would find, or null.</summary>
    public static string? FindInstalled(string from, string name)
    {
        for (var folder = Path.GetFullPath(from); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            var package = Path.GetFullPath(Path.Combine(folder, "node_modules", name));
            if (File.Exists(Path.Combine(package, "package.json")))
                return SafeFiles.RealPath(package);
        }
        return null;
    }

    /// <summary>
    /// <paramref name="ownCopy"/> is the package that a project can add to bring this tool along, if there is one.
    /// For a native tool that is the package for all platforms.
    /// </summary>
    public async Task<string> Get(PinnedTool tool, string? ownCopy)
    {
        var hash = Integrity.Parse(tool.Integrity);
        var name = $"{tool.Name.TrimStart('@').Replace('/', '-')}-{tool.Version}-{hash.FileName[^12..]}";
        var folder = Path.Combine(machine.CacheFolder, "tools", name);
        if (IsWhole(folder))
            return folder;
        try
        {
            log.Say($"Fetching {tool.Name} {tool.Version}, which is needed only once on this machine.");
            await Fetch(tool, folder);
            return folder;
        }
        catch (Exception error) when (error is PackageException || PackageException.IsDiskFault(error))
        {
            var cause = error as PackageException ?? PackageException.OfDisk(error);
            string?[] cures =
            [
                cause.Hint,
                $"Without a network, unpack that npm package into {folder}, or copy this folder from a machine that has it.",
                ownCopy is null
                    ? null
                    : $"A copy in the project is used first: dotnet sigpro add --dev {ownCopy}@{tool.Version}",
            ];
            throw new PackageException(
                PackageErrors.MissingTool,
                $"{tool.Name} {tool.Version} is needed, and is not on this machine. {cause.Message}",
                string.Join('\n', cures.OfType<string>()),
                cause.Place
            );
        }
    }

    private static bool IsWhole(string folder) => File.Exists(Path.Combine(folder, "package.json"));

    private async Task Fetch(PinnedTool tool, string folder)
    {
        using var registry = new RegistryClient(
            new(NpmProject.RootFolderOf(Path.GetFullPath(projectFolder)), machine),
            log
        );
        var archive = await registry.ArchiveOf(tool.Name, tool.Version, address: null, tool.Integrity);
        // The folder gets its name only when it is whole.
        var scratch = new PackageCache(machine.CacheFolder).NewScratchPath();
        try
        {
            Archive.Unpack(archive.Path, scratch);
            if (!IsWhole(folder))
                SafeFiles.Delete(folder);
            SafeFiles.MoveFolder(scratch, folder);
        }
        catch (IOException) when (IsWhole(folder))
        {
            // Another process was first.
        }
        finally
        {
            SafeFiles.TryDelete(scratch);
        }
    }
}
