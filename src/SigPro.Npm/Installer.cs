using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Disk;
using SigPro.Npm.Projects;
using SigPro.Npm.Settings;

namespace SigPro.Npm;

/// <summary>
/// The commands on the packages of the project in one folder. Each fails with a <see cref="PackageException"/>, and
/// then has left package.json and the lock file as they were.
/// </summary>
internal sealed class Installer(string folder, UserMachine machine, IInstallLog log)
{
    private readonly string folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    public Task<InstallResult> Install() => Run(needsManifest: true, async run =>
        {
            var tree = run.LockedTree();
            await run.Complete(tree);
            return await run.InstallAndSave(tree);
        });

    /// <summary>Installs exactly what the lock file names, and fails if that is not what package.json asks for.</summary>
    public Task<InstallResult> InstallFrozen() => Run(needsManifest: true, run => run.Install(run.FrozenTree()));

    /// <summary>Paths among the arguments count from <paramref name="workingFolder"/>.</summary>
    public Task<InstallResult> Add(IEnumerable<string> arguments, bool isDev, string workingFolder) =>
        Run(needsManifest: false, async run =>
        {
            var file = run.Project.FileIn(folder);
            var additions = new Dictionary<string, Addition>();
            foreach (var argument in arguments)
            {
                var addition = await Addition.Read(argument, workingFolder, file, run.CandidatesFor(run.EmptyTree()));
                additions[addition.Name] = addition;
                file.Set(addition.Name, addition.Text, isDev);
            }

            var tree = run.LockedTree();
            var edges = tree.ProjectAt(tree.LocationOf(file.Folder))!
                .Edges.Values.Where(edge => additions.ContainsKey(edge.Name))
                .ToList();
            await run.Complete(tree, askedFor: edges);
            foreach (var edge in edges.Where(edge => !edge.IsOverridden))
            {
                file.Set(edge.Name, additions[edge.Name].TextToSave(edge.To?.Version, run.Settings), isDev);
            }
            return await run.InstallAndSave(tree) with
            {
                Named = [.. edges.Select(edge => $"{edge.Name} {edge.To?.Version}".TrimEnd())],
            };
        });

    public Task<InstallResult> Remove(IEnumerable<string> names) => Run(needsManifest: true, async run =>
        {
            var file = run.Project.FileIn(folder);
            foreach (var name in names.Distinct())
            {
                CheckKnown(name, file.DependencyNames, "package.json lists");
                file.Remove(name);
            }
            var tree = run.LockedTree();
            await run.Complete(tree);
            return await run.InstallAndSave(tree);
        });

    /// <summary>Moves the named packages, or all, to the newest versions that the ranges allow.</summary>
    public Task<InstallResult> Update(IReadOnlyCollection<string> names) => Run(needsManifest: true, async run =>
        {
            var tree = names.Count == 0 ? run.EmptyTree() : run.LockedTree();
            foreach (var name in names)
                CheckKnown(name, tree.Nodes.SelectMany(node => node.Edges.Keys), "The project uses");
            await run.Complete(tree, updated: names);
            var versions = names
                .SelectMany(tree.PackagesNamed)
                .Select(node => $"{node.Name} {node.Version}")
                .Distinct();
            return await run.InstallAndSave(tree) with { Named = [.. versions] };
        });

    /// <summary>
    /// Before a build: installs what the lock file names, if it is missing or stale. It changes no file of the user's,
    /// and gives null if there was nothing to do.
    /// </summary>
    public Task<InstallResult?> Restore() =>
        WithDiskFaults(async () =>
        {
            var root = NpmProject.RootFolderOf(folder);
            if (!File.Exists(LockFile.PathIn(root)) || NpmProject.OtherManagerOf(root) is not null)
                return null;
            return await Restorer.Run(root, machine, log);
        });

    private Task<InstallResult> Run(bool needsManifest, Func<InstallRun, Task<InstallResult>> command) =>
        WithDiskFaults(async () =>
        {
            var root = NpmProject.RootFolderOf(folder);
            if (NpmProject.OtherManagerOf(root) is var (path, tool))
            {
                throw new PackageException(
                    PackageErrors.OtherManager,
                    $"The packages of this project are managed by {tool}, so sigpro leaves them alone.",
                    $"Use {tool}. To change over, delete its lock file and node_modules.",
                    PackageException.PlaceOf(path)
                );
            }
            if (!Directory.Exists(root))
                throw new PackageException(
                    PackageErrors.BadManifest,
                    "The folder does not exist.",
                    place: PackageException.PlaceOf(root)
                );
            if (needsManifest && !File.Exists(Path.Combine(root, "package.json")))
            {
                throw new PackageException(
                    PackageErrors.BadManifest,
                    "There is no package.json here.",
                    "\"dotnet sigpro add PACKAGE\" starts one.",
                    PackageException.PlaceOf(root)
                );
            }

            // The files are read only now, so that the second of two commands sees what the first one wrote.
            using var turn = await InstallLock.Take(Path.Combine(root, "node_modules"), log);
            using var run = new InstallRun(root, machine, log);
            return await command(run);
        });

    private static void CheckKnown(string name, IEnumerable<string> known, string subject)
    {
        if (!known.Contains(name))
            throw new PackageException(
                PackageErrors.NotFound,
                $"{subject} no package \"{name}\".",
                Spelling.Suggest(name, known)
            );
    }

    private static async Task<T> WithDiskFaults<T>(Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception error) when (PackageException.IsDiskFault(error))
        {
            throw PackageException.OfDisk(error);
        }
    }
}
