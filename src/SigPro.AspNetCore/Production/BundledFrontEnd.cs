using System.Collections.Concurrent;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using SigPro.Build;

namespace SigPro.AspNetCore.Production;

/// <summary>
/// The bundles of the app and of its Razor class libraries. Their files are static assets, which ASP.NET Core serves.
/// </summary>
internal sealed class BundledFrontEnd(IWebHostEnvironment environment) : IFrontEnd
{
    private const string ManifestName = "sigpro.manifest.json";

    private readonly ConcurrentDictionary<string, BundleManifest> manifests = new();
    private readonly PublicFiles publicFiles = new(environment.WebRootFileProvider);

    // Without a manifest beside it, an index.html in wwwroot is not ours.
    private readonly Lazy<string?> index = new(
        () => environment.WebRootFileProvider.GetFileInfo(ManifestName).Exists ? Read(environment, "index.html") : null,
        LazyThreadSafetyMode.PublicationOnly
    );

    public ValueTask<bool> TryServe(HttpContext context) => publicFiles.TryServe(context);

    public ValueTask<string?> ReadIndex(HttpContext context) => new(index.Value);

    public ValueTask<IEnumerable<string>> ReadRoutes(HttpContext context) => new(ManifestIn("").Routes);

    public ValueTask<EntryUrls> Resolve(HttpContext context, string sourcePath)
    {
        var folder = sourcePath.StartsWith(SourcePath.LibraryPrefix, StringComparison.Ordinal)
            ? sourcePath[..(sourcePath.IndexOf('/', SourcePath.LibraryPrefix.Length) + 1)]
            : "";
        var manifest = ManifestIn(folder);
        return new(
            manifest.Resolve(sourcePath[folder.Length..], $"{context.Request.PathBase.ToUriComponent()}/{folder}")
                ?? throw HostingErrors.Exception(
                    HostingErrors.UnknownEntry,
                    $"\"{sourcePath}\" is not in {folder}{ManifestName}. "
                        + "The build finds the paths that views spell out; list others in \"entries\" of sigpro.json."
                )
        );
    }

    private static string? Read(IWebHostEnvironment environment, string path)
    {
        var file = environment.WebRootFileProvider.GetFileInfo(path);
        if (!file.Exists)
            return null;
        using var reader = new StreamReader(file.CreateReadStream());
        return reader.ReadToEnd();
    }

    private BundleManifest ManifestIn(string folder) =>
        manifests.GetOrAdd(folder, key => new BundleManifest(Read(environment, key + ManifestName)));
}
