using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace SigPro.AspNetCore.Pages;

/// <summary>
/// Tells a request for a page of the client's router from one for a missing file or API. The dev server compiles this
/// file too, so dev, preview and production follow one rule. Each adds only the paths that it knows to be no pages.
/// </summary>
internal static class PageRequest
{
    /// <summary>
    /// On a request that <c>dev</c> or <c>preview</c> forwards: they have an index.html to fall back on.
    /// </summary>
    public const string FallbackHeader = "SigPro-Fallback";

    /// <summary>Its value for the site's root, where the app is asked only for a page of its own.</summary>
    public const string OwnPagesOnly = "own-pages-only";

    /// <summary>Its value on a 404 that the app means, and that index.html must not replace.</summary>
    public const string NoFallback = "none";

    private static readonly Lazy<FileExtensionContentTypeProvider> ContentTypes = new(() => new());

    /// <summary>Whether the path, from the site's base, is in a folder of ASP.NET Core or of the dev server.</summary>
    public static bool IsReserved(string path) =>
        SegmentsOf(path)[0].ToLowerInvariant() is "_content" or "_framework" or "@sigpro";

    /// <param name="request">One that nothing else has answered.</param>
    /// <param name="path">Its path from the site's base.</param>
    /// <param name="mayBeServers">
    /// For the path's first segment, whether the host may have an API or files there.
    /// </param>
    /// <param name="readRoutes">The routes of the pages folder, such as <c>/users/:id</c>. It is seldom called.</param>
    public static async ValueTask<bool> Matches(
        HttpRequest request,
        string path,
        Func<string, bool> mayBeServers,
        Func<ValueTask<IEnumerable<string>>> readRoutes
    )
    {
        if (IsReserved(path))
            return false;

        // A browser that opens a page asks for HTML by name. "/users/jane.doe" is a page then, and "/logo.png" is
        // still a file, unless a route says otherwise.
        var segments = SegmentsOf(path);
        var accepted = request.GetTypedHeaders().Accept;
        if (accepted.Any(type => type.MediaType.Equals("text/html", StringComparison.OrdinalIgnoreCase)))
            return !NamesFile(path) || (await readRoutes()).Any(route => IsRouteOf(route, segments));

        // What is left is curl or a link preview, which should get the page, or a script or an API's client, which
        // should not.
        return accepted.All(type => type.MatchesAllTypes)
            && !request.Headers.ContainsKey("Sec-Fetch-Dest")
            && !segments[^1].Contains('.')
            && !mayBeServers(segments[0]);
    }

    private static string[] SegmentsOf(string path) => path.TrimStart('/').Split('/');

    // The table has types for the endings of "/users/jane@example.com" and "/sites/example.org" too.
    private static bool NamesFile(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is not ("" or ".com" or ".org")
        && (ContentTypes.Value.TryGetContentType(path, out _) || path.EndsWith(".tsx", StringComparison.Ordinal));

    private static bool IsRouteOf(string route, string[] segments)
    {
        var parts = SegmentsOf(route);
        foreach (var (index, part) in parts.Index())
        {
            // A route that takes every path is the app's "not found" page, and a missing file must stay a 404.
            if (part.StartsWith('*'))
                return index > 0;
            if (index == segments.Length || !(part.StartsWith(':') || part == segments[index]))
                return false;
        }
        return parts.Length == segments.Length;
    }
}
