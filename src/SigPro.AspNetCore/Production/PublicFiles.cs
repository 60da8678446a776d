using System.Collections.Concurrent;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.FileProviders;
using Microsoft.Net.Http.Headers;

namespace SigPro.AspNetCore.Production;

/// <summary>
/// Serves a file of public/ that was edited after publishing, as settings for one environment are. ASP.NET Core would
/// send it with the length, the tag and the compressed copies that it had at the time of the build.
/// </summary>
internal sealed class PublicFiles(IFileProvider webRoot)
{
    private readonly ConcurrentDictionary<string, Content> contents = new();

    public async ValueTask<bool> TryServe(HttpContext context)
    {
        if (context.GetEndpoint()?.Metadata.GetMetadata<StaticAssetDescriptor>() is not { } asset)
            return false;

        // SigPro.StaticWebAssets.targets sets the mark.
        if (PropertyOf(asset, "sigpro") != "public" || PropertyOf(asset, "integrity") is not { } published)
            return false;
        if (webRoot.GetFileInfo(asset.Route) is not { Exists: true } file)
            return false;

        var hash = await HashOf(asset.Route, file);
        if (published == $"sha256-{hash}")
            return false;

        var type = asset.ResponseHeaders.FirstOrDefault(header => header.Name == HeaderNames.ContentType)?.Value;
        await Send(context, file, type, new($"\"{hash}\""));
        return true;
    }

    /// <summary>Answers conditional and range requests too.</summary>
    public static Task Send(HttpContext context, IFileInfo file, string? contentType, EntityTagHeaderValue? tag)
    {
        context.Response.StatusCode = StatusCodes.Status200OK;
        context.Response.Headers.CacheControl = "no-cache";
        return Results
            .Stream(file.CreateReadStream(), contentType, entityTag: tag, enableRangeProcessing: true)
            .ExecuteAsync(context);
    }

    private static string? PropertyOf(StaticAssetDescriptor asset, string name) =>
        asset.Properties.FirstOrDefault(property => property.Name == name)?.Value;

    // A deploy may give every file a new time, so only the content tells whether it was edited.
    private async ValueTask<string> HashOf(string path, IFileInfo file)
    {
        var known = contents.GetValueOrDefault(path);
        if (known?.Length == file.Length && known.Time == file.LastModified)
            return known.Hash;

        await using var stream = file.CreateReadStream();
        var hash = Convert.ToBase64String(await SHA256.HashDataAsync(stream));
        contents[path] = new(file.Length, file.LastModified, hash);
        return hash;
    }

    private sealed record Content(long Length, DateTimeOffset Time, string Hash);
}
