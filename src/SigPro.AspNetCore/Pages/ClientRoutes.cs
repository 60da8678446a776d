using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;

namespace SigPro.AspNetCore.Pages;

/// <summary>Tells a page of the client's router from a missing file or API, among the requests that the app did not answer.</summary>
internal sealed class ClientRoutes(IEnumerable<PathString> serverPaths, IServiceProvider services)
{
    private static readonly FileExtensionContentTypeProvider FileTypes = new();

    private readonly PathString[] excluded = [.. serverPaths, "/assets", "/_content", "/_framework", "/@sigpro"];

    // Endpoints are still being added when the middleware is made.
    private readonly Lazy<HashSet<string>> endpointFolders = new(() =>
        FirstSegments(services.GetService<EndpointDataSource>())
    );

    public bool MayBeOne(HttpRequest request)
    {
        if (HttpMethods.IsConnect(request.Method))
            return false;
        if (request.Path.Value is not { Length: > 1 } path)
            return true;
        if (excluded.Any(request.Path.StartsWithSegments))
            return false;

        // A browser that opens a page asks for HTML by name. "/users/jane.doe" is a page then, and "/logo.png" is still a file.
        var accepted = request.GetTypedHeaders().Accept;
        if (accepted.Any(type => type.MediaType == "text/html"))
            return !FileTypes.TryGetContentType(path, out _);

        // What is left is curl or a link preview, which should get the page, or a script or an API's client, which should not.
        return accepted.All(type => type.MatchesAllTypes)
            && !request.Headers.ContainsKey("Sec-Fetch-Dest")
            && !path.AsSpan(path.LastIndexOf('/')).Contains('.')
            && !endpointFolders.Value.Contains(path.Split('/')[1]);
    }

    private static HashSet<string> FirstSegments(EndpointDataSource? source) =>
        (source?.Endpoints ?? [])
            .OfType<RouteEndpoint>()
            .Select(endpoint =>
                endpoint.RoutePattern.PathSegments is [{ Parts: [RoutePatternLiteralPart literal] }, ..]
                    ? literal.Content
                    : ""
            )
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
}
