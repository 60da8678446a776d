using System.Collections.Concurrent;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Disk;
using SigPro.Npm.Settings;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;

namespace SigPro.Npm.Registry;

/// <summary>An archive that has passed its check, as a file on this machine.</summary>
internal sealed record CheckedArchive(string Path, Integrity Hash);

/// <summary>Gets manifests and archives, from the cache where it can and from their registries where it must.</summary>
internal sealed class RegistryClient(NpmSettings settings, IInstallLog log) : IDisposable
{
    private readonly Downloader downloader = new(settings);
    private readonly PackageCache cache = new(settings.Machine.CacheFolder);
    private readonly CancellationTokenSource ending = new();
    private readonly ConcurrentDictionary<string, Lazy<Task<Packument>>> packuments = new();
    private readonly ConcurrentDictionary<Integrity, Lazy<Task<CheckedArchive>>> archives = new();
    private int hasWarnedOfCache;

    public async Task<Manifest> Pick(Spec.FromRegistry spec) =>
        (await PackumentOf(spec.Name)).Pick(spec, settings.PublishedBefore);

    /// <summary>Starts to fetch a package's versions. A fault shows only if they are asked for later.</summary>
    public void Prefetch(string name) => _ = PackumentOf(name);

    public static string? HashOf(Manifest manifest) =>
        manifest.Json["dist"].Text("integrity") is { Length: > 0 } hash
            ? hash
            : Integrity.FromShasum(manifest.Json["dist"].Text("shasum"));

    /// <summary>The archive of a registry's package. A lock file may have left out its address, or even its hash.</summary>
    public async Task<CheckedArchive> ArchiveOf(string name, string version, string? address, string? integrity)
    {
        integrity ??= HashOf(await ManifestOf(name, version));
        if (integrity is null)
            return await DownloadFromRegistry(name, version, WebAddress.Parse(address), null);

        var hash = Integrity.Parse(integrity);
        return await Once(hash, () => DownloadFromRegistry(name, version, WebAddress.Parse(address), hash));
    }

    public Task<CheckedArchive> ArchiveAt(Uri address, string? integrity)
    {
        var hash = integrity is null ? null : Integrity.Parse(integrity);
        return hash is null ? Download(address, null) : Once(hash, () => Download(address, hash));
    }

    /// <summary>Gives up the downloads that are under way.</summary>
    public void Cancel() => ending.Cancel();

    public void Dispose()
    {
        Cancel();
        downloader.Dispose();
    }

    private async Task<Manifest> ManifestOf(string name, string version) =>
        (await PackumentOf(name)).Pick(new(name, version, IsTag: false), publishedBefore: null);

    private Task<Packument> PackumentOf(string name) =>
        packuments.GetOrAdd(name, _ => new(() => Task.Run(() => FetchPackument(name)))).Value;

    private async Task<Packument> FetchPackument(string name)
    {
        var registry = settings.RegistryOf(name);
        var address = new Uri(registry, name.Replace("/", "%2f", StringComparison.Ordinal));
        using var body = new MemoryStream();
        try
        {
            // The short form of the document lacks the licence and the C library, which npm's lock file holds.
            await downloader.Fetch(address, "application/json", body, ending.Token);
        }
        catch (PackageException error) when (error.Number == PackageErrors.Unreachable)
        {
            if (cache.FindDocument(address) is not { } saved || Packument.Parse(name, saved) is not { } known)
                throw;
            WarnOfCache(error);
            return known;
        }
        catch (PackageException error) when (error.Number == PackageErrors.NotFound)
        {
            var scope = PackageName.ScopeOf(name);
            throw new PackageException(
                PackageErrors.NotFound,
                $"The registry {registry} has no package \"{name}\".",
                scope is null
                    ? "Check the spelling."
                    : $"Check the spelling. A private package needs a credential in .npmrc, and its registry: {scope}:registry=ADDRESS"
            );
        }

        var bytes = body.GetBuffer().AsMemory(0, (int)body.Length);
        var packument = Packument.Parse(name, bytes)
            ?? throw new PackageException(
                PackageErrors.Refused,
                $"The answer from {address} is not a list of versions.",
                "Check the registry's address in .npmrc."
            );
        cache.KeepDocument(address, bytes.Span);
        return packument;
    }

    private void WarnOfCache(PackageException cause)
    {
        if (settings.IsOffline || Interlocked.Exchange(ref hasWarnedOfCache, 1) == 1)
            return;
        var warning = cause.At(
            PackageException.PlaceOf(settings.ProjectFile),
            "The versions in the cache are used, which may be out of date."
        );
        log.Warn(warning.ToDiagnostic(settings.ProjectFile, Severity.Warning));
    }

    private Task<CheckedArchive> Once(Integrity hash, Func<Task<CheckedArchive>> download) =>
        archives
            .GetOrAdd(hash, _ =>
                new(() =>
                    Task.Run(async () => cache.FindArchive(hash) is { } path ? new(path, hash) : await download())
                )
            )
            .Value;

    private async Task<CheckedArchive> DownloadFromRegistry(string name, string version, Uri? locked, Integrity? hash)
    {
        var registry = locked is null ? settings.RegistryOf(name) : settings.FindRegistryOf(name);
        if (locked is not null && (registry is null || hash is null || registry.IsBaseOf(locked)))
            return await Download(locked, hash);

        // A lock file from another network names a registry that this one may not reach. The user's own comes first,
        // and the hash proves that it gave the same package. Nearly every registry keeps archives at this path.
        var usual = new Uri(
            registry!,
            $"{name}/-/{PackageName.WithoutScope(name)}-{Uri.EscapeDataString(version)}.tgz"
        );
        try
        {
            return await Download(usual, hash);
        }
        catch (PackageException error)
            when (locked is not null || error.Number is PackageErrors.NotFound or PackageErrors.Refused)
        {
            var other = locked ?? WebAddress.Parse((await ManifestOf(name, version)).Json["dist"].Text("tarball"));
            if (other is null || other == usual)
                throw;
            return await Download(other, hash);
        }
    }

    private async Task<CheckedArchive> Download(Uri address, Integrity? expected)
    {
        var scratch = cache.NewScratchPath();
        try
        {
            await using (
                var file = new FileStream(scratch, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0)
            )
            {
                await downloader.Fetch(address, "*/*", file, ending.Token);
            }
            var actual = Integrity.OfFile(scratch, expected?.Algorithm ?? "sha512");
            if (expected is not null && actual != expected)
            {
                throw new PackageException(
                    PackageErrors.WrongHash,
                    $"The archive at {downloader.Show(address)} is not the one that was published or locked.",
                    $"Expected {expected}\nReceived {actual}"
                );
            }
            return new(cache.KeepArchive(scratch, actual), actual);
        }
        finally
        {
            SafeFiles.TryDelete(scratch);
        }
    }
}
