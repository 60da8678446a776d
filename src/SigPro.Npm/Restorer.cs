using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Disk;
using SigPro.Npm.Projects;
using SigPro.Npm.Settings;
using SigPro.Npm.Trees;

namespace SigPro.Npm;

/// <summary>
/// The install that a build or a dev server starts by itself. Nobody asked for it, so it must not stop a project that
/// would build: where somebody else has installed packages and none is of a wrong version, a fault is only a warning.
/// </summary>
internal static class Restorer
{
    public static async Task<InstallResult?> Run(string root, UserMachine machine, IInstallLog log)
    {
        var nodeModules = Path.Combine(root, "node_modules");
        var canBuildAnyway = Directory.Exists(nodeModules);
        try
        {
            // The first look takes no lock, so that a finished node_modules may be read-only.
            using (var look = new InstallRun(root, machine, log))
            {
                var tree = LockedTree(look);
                var folder = look.Compare(tree, new(tree), keepsLinks: true);
                if (folder.Missing.Count == 0)
                    return null;
                canBuildAnyway = folder.HoldsAny && !folder.HoldsWrongVersions;
            }

            using var turn = await InstallLock.Take(nodeModules, log);
            using var run = new InstallRun(root, machine, log);
            log.Say($"Installing the packages in {Path.GetFileName(LockFile.PathIn(root))}.");
            var locked = LockedTree(run);
            if (InstallRun.FirstUnmet(locked) is { } edge)
            {
                log.Warn(
                    new(
                        Severity.Warning,
                        PackageErrors.StaleLockFile,
                        edge.Place,
                        InstallRun.Mismatch(edge),
                        "Run \"dotnet sigpro install\"."
                    )
                );
            }
            return await run.Install(locked, keepsLinks: true);
        }
        catch (PackageException error) when (error.Number == PackageErrors.LockVersion && canBuildAnyway)
        {
            // A lock file of another version is npm's alone.
            return null;
        }
        catch (Exception error)
            when (canBuildAnyway && (error is PackageException || PackageException.IsDiskFault(error)))
        {
            log.Warn(
                (error as PackageException ?? PackageException.OfDisk(error)).ToDiagnostic(
                    LockFile.PathIn(root),
                    Severity.Warning
                )
            );
            return null;
        }
    }

    private static Tree LockedTree(InstallRun run)
    {
        var tree = run.LockedTree();
        Usage.Prune(tree);
        return tree;
    }
}
