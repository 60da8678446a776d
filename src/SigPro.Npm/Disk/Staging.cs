using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Registry;
using SigPro.Npm.Trees;

namespace SigPro.Npm.Disk;

/// <summary>
/// A folder inside node_modules that no import finds. Packages are unpacked there before they are renamed into place,
/// and old ones are renamed into it before they are deleted.
/// </summary>
internal sealed class Staging : IDisposable
{
    private readonly string folder;
    private readonly RegistryClient registry;
    private readonly IInstallLog log;
    private readonly ConcurrentDictionary<Node, string> unpacked = [];
    private readonly SemaphoreSlim cores = new(Environment.ProcessorCount);
    private Exception? firstFault;
    private int lastNumber;

    public Staging(Tree tree, RegistryClient registry, IInstallLog log)
    {
        this.registry = registry;
        this.log = log;
        folder = tree.PathOf("node_modules/.sigpro-staging");
        // An install that was killed has left it behind.
        SafeFiles.Delete(folder);
    }

    public string FolderOf(Node package) => unpacked[package];

    public string NewPath() => Path.Combine(folder, $"{Interlocked.Increment(ref lastNumber)}");

    /// <summary>Downloads and unpacks the packages side by side. Gives the optional ones that the registry no longer has.</summary>
    public async Task<List<Node>> Unpack(List<Node> packages, Usage usage)
    {
        async Task TryUnpack(Node package)
        {
            try
            {
                await Unpack(package);
                log.Progress("Installing", unpacked.Count, packages.Count);
            }
            catch (PackageException error) when (error.Number == PackageErrors.NotFound && usage.IsOptional(package))
            {
                log.Warn(
                    error
                        .At(PackageException.PlaceOf(folder), "It is optional, and is left out.")
                        .ToDiagnostic(folder, Severity.Warning)
                );
            }
            catch (Exception error)
            {
                // The others end quickly then. They are awaited, so that nothing writes once the lock is given up.
                if (Interlocked.CompareExchange(ref firstFault, error, null) is null)
                    registry.Cancel();
            }
        }

        await Task.WhenAll(packages.Select(package => Task.Run(() => TryUnpack(package))));
        if (firstFault is not null)
            ExceptionDispatchInfo.Throw(firstFault);
        return packages.FindAll(package => !unpacked.ContainsKey(package));
    }

    public void Dispose()
    {
        cores.Dispose();
        SafeFiles.TryDelete(folder);
    }

    private async Task Unpack(Node package)
    {
        var archive = await new ArchiveSource(registry).Get(package);
        await cores.WaitAsync();
        try
        {
            if (firstFault is not null)
                return;
            var target = NewPath();
            Archive.Unpack(archive, target);
            if (!File.Exists(Path.Combine(target, "package.json")))
                throw new PackageException(PackageErrors.BadArchive, "The archive holds no package.json.");
            unpacked[package] = target;
        }
        catch (PackageException error)
        {
            throw new PackageException(error.Number, $"{package}: {error.Message}", error.Hint, package.Reason?.Place);
        }
        finally
        {
            cores.Release();
        }
    }
}
