using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace SigPro.AspNetCore.Pages;

/// <summary>
/// Tells a request for a page of the client's router from one for a missing file or API. The dev server compiles this
/// file too, so dev, preview and production follow one rule. Each adds only the paths that it knows to be no pages.
/// </summary>
internal static class PageRequest
{
    private static readonly Lazy<FileExtensionContentTypeProvider> ContentTypes = new(() => new());

    /// <param name="request">One that nothing else has answered.</param>
    /// <param name="path">Its path from the site's base.</param>
    /// <param name="mayBeServers">
    /// For the path's first segment, whether the host may have an API or files there.
    /// </param>
    public static bool Matches(HttpRequest request, string path, Func<string, bool> mayBeServers)
    {
        // A browser that opens a page asks for HTML by name. "/users/jane.doe" is a page then, and "/logo.png" is still
        // a file.
        var accepted = request.GetTypedHeaders().Accept;
        if (accepted.Any(type => type.MediaType.Equals("text/html", StringComparison.OrdinalIgnoreCase)))
            return !NamesFile(path);

        // What is left is curl or a link preview, which should get the page, or a script or an API's client, which
        // should not.
        var segments = path.TrimStart('/').Split('/');
        return accepted.All(type => type.MatchesAllTypes)
            && !request.Headers.ContainsKey("Sec-Fetch-Dest")
            && !segments[^1].Contains('.')
            && !mayBeServers(segments[0]);
    }

    // The table has types for the endings of "/users/jane@example.com" and "/sites/example.org" too.
    private static bool NamesFile(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is not ("" or ".com" or ".org")
        && ContentTypes.Value.TryGetContentType(path, out _);
}
