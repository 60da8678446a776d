using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;

namespace SigPro.AspNetCore.Pages;

/// <summary>
/// Applies <see cref="PageRequest"/> to the requests that the app did not answer, leaving out the app's own paths.
/// </summary>
internal sealed class ClientRoutes(IEnumerable<PathString> serverPaths, IServiceProvider services)
{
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
        return !excluded.Any(request.Path.StartsWithSegments)
            && PageRequest.Matches(request, path, folder => endpointFolders.Value.Contains(folder));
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
