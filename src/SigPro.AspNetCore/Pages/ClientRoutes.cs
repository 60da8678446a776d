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
    private readonly PathString[] excluded = [.. serverPaths];

    // Endpoints are still being added when the middleware is made.
    private readonly Lazy<HashSet<string>> endpointFolders = new(() =>
        FirstSegments(services.GetService<EndpointDataSource>())
    );

    /// <summary>Whether a 404 for the request is the app's last word, whatever the client asks for.</summary>
    public bool IsServers(HttpContext context) =>
        context.GetEndpoint() is not null || excluded.Any(context.Request.Path.StartsWithSegments);

    public async ValueTask<bool> MayBeOne(HttpContext context, IFrontEnd frontEnd)
    {
        var request = context.Request;
        if (HttpMethods.IsConnect(request.Method) || IsServers(context))
            return false;
        if (request.Path.Value is not { Length: > 1 } path)
            return true;

        return await PageRequest.Matches(
            request,
            path,
            folder => endpointFolders.Value.Contains(folder),
            () => frontEnd.ReadRoutes(context)
        );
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
