using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using SigPro.Compiler.Projects.Configuration;
using SigPro.DevServer.Guards;
using Yarp.ReverseProxy.Forwarder;

namespace SigPro.DevServer.Proxy;

/// <summary>Makes one request and its answer look as if there were a single origin.</summary>
/// <param name="rule">Where the request goes.</param>
/// <param name="dropNotFound">Leave the response untouched on a 404, so that the caller can answer.</param>
internal sealed class ProxyTransformer(ProxyRule rule, bool dropNotFound) : HttpTransformer
{
    private static readonly string[] NotFromBrowsers =
    [
        "Forwarded",
        "X-Forwarded-For",
        "X-Forwarded-Host",
        "X-Forwarded-Proto",
        AppLink.PrefixHeader,
        AppLink.KeyHeader,
    ];

    public bool Dropped { get; private set; }

    // Another machine may serve several sites, and tell them apart by Host.
    private bool ChangesOrigin => rule.ChangeOrigin || !rule.Target.IsLoopback;

    public override async ValueTask TransformRequestAsync(
        HttpContext httpContext,
        HttpRequestMessage proxyRequest,
        string destinationPrefix,
        CancellationToken cancellationToken
    )
    {
        await base.TransformRequestAsync(httpContext, proxyRequest, destinationPrefix, cancellationToken);
        var request = httpContext.Request;
        var headers = proxyRequest.Headers;
        foreach (var name in NotFromBrowsers)
            headers.Remove(name);
        headers.Host = ChangesOrigin ? null : request.Host.Value;
        headers.TryAddWithoutValidation("X-Forwarded-For", httpContext.Connection.RemoteIpAddress?.ToString());
        headers.TryAddWithoutValidation("X-Forwarded-Host", request.Host.Value);
        headers.TryAddWithoutValidation("X-Forwarded-Proto", request.Scheme);

        if (rule.Rewrite is null || !request.Path.StartsWithSegments(new(rule.Prefix.TrimEnd('/')), out var rest))
            return;
        var replacement = rule.Rewrite.Trim('/') is { Length: > 0 } trimmed
            ? new PathString("/" + trimmed)
            : PathString.Empty;
        var path = replacement.Add(rest);
        proxyRequest.RequestUri = RequestUtilities.MakeDestinationAddress(
            destinationPrefix,
            path.HasValue ? path : "/",
            request.QueryString
        );
    }

    public override async ValueTask<bool> TransformResponseAsync(
        HttpContext httpContext,
        HttpResponseMessage? proxyResponse,
        CancellationToken cancellationToken
    )
    {
        Dropped = dropNotFound && proxyResponse?.StatusCode == System.Net.HttpStatusCode.NotFound;
        if (Dropped)
            return false;
        var copyBody = await base.TransformResponseAsync(httpContext, proxyResponse, cancellationToken);
        var headers = httpContext.Response.Headers;
        if (headers.Location.Count == 1)
            headers.Location = OnOurOrigin(headers.Location.ToString(), httpContext.Request);
        if (ChangesOrigin && headers.SetCookie.Count > 0)
            headers.SetCookie = new StringValues([.. headers.SetCookie.Select(WithoutDomain)]);
        return copyBody;
    }

    // A backend that ignores forwarded headers redirects to its own address, or to ours with its own scheme.
    private string OnOurOrigin(string location, HttpRequest request)
    {
        if (!location.StartsWith("http", StringComparison.OrdinalIgnoreCase))
            return location;
        if (!Uri.TryCreate(location, UriKind.Absolute, out var uri))
            return location;
        var sameHost = uri.Host == rule.Target.Host || (uri.IsLoopback && rule.Target.IsLoopback);
        var ours =
            (sameHost && uri.Port == rule.Target.Port)
            || (uri.Authority == request.Host.Value && uri.Scheme == rule.Target.Scheme);
        return ours ? $"{request.Scheme}://{request.Host}{uri.PathAndQuery}{uri.Fragment}" : location;
    }

    private static string WithoutDomain(string? cookie) =>
        string.Join(
            ';',
            (cookie ?? "")
                .Split(';')
                .Where(
                    (part, index) =>
                        index == 0 || !part.TrimStart().StartsWith("domain=", StringComparison.OrdinalIgnoreCase)
                )
        );
}
