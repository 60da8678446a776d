using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using SigPro.AspNetCore.Pages;
using SigPro.Compiler.Projects.Configuration;
using SigPro.DevServer.Guards;
using Yarp.ReverseProxy.Forwarder;

namespace SigPro.DevServer.Proxy;

/// <summary>Makes one request and its answer look as if there were a single origin.</summary>
/// <param name="rule">Where the request goes.</param>
/// <param name="fallback">With one, the response is left untouched on a 404, so that the caller can answer.</param>
internal sealed class ProxyTransformer(ProxyRule rule, Fallback fallback) : HttpTransformer
{
    private static readonly string[] NotFromBrowsers =
    [
        "Forwarded",
        "X-Forwarded-For",
        "X-Forwarded-Host",
        "X-Forwarded-Proto",
        AppLink.PrefixHeader,
        AppLink.KeyHeader,
        PageRequest.FallbackHeader,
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

        if (fallback != Fallback.None)
            headers.Add(PageRequest.FallbackHeader, fallback == Fallback.Home ? PageRequest.OwnPagesOnly : "index");

        var address = destinationPrefix.TrimEnd('/') + Rewrite(WrittenPath(httpContext)) + request.QueryString;
        proxyRequest.RequestUri = new(
            address,
            new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }
        );
    }

    public override async ValueTask<bool> TransformResponseAsync(
        HttpContext httpContext,
        HttpResponseMessage? proxyResponse,
        CancellationToken cancellationToken
    )
    {
        Dropped =
            fallback != Fallback.None
            && proxyResponse is { StatusCode: System.Net.HttpStatusCode.NotFound }
            && !proxyResponse.Headers.Contains(PageRequest.FallbackHeader);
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

    // The path as the browser wrote it. Kestrel's own cannot tell %2F from %252F, but it has resolved "..", and the
    // proxy rule was chosen by it.
    private static string WrittenPath(HttpContext context)
    {
        var written = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0];
        var isPlain =
            written.StartsWith('/')
            && !written.Split('/').Any(segment => Uri.UnescapeDataString(segment) is "." or "..");
        return isPlain ? written : context.Request.Path.ToUriComponent();
    }

    private string Rewrite(string path)
    {
        if (rule.Rewrite is null)
            return path;

        var replaced = rule.Prefix.Split('/', StringSplitOptions.RemoveEmptyEntries).Length;
        var start = rule.Rewrite.Trim('/') is { Length: > 0 } folder
            ? new PathString($"/{folder}").ToUriComponent()
            : "";
        var rewritten = string.Join('/', path.Split('/').Skip(1 + replaced).Prepend(start));
        return rewritten == "" ? "/" : rewritten;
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
        if (!ours)
            return location;

        // Uri would escape the rest in its own way.
        var rest = location.IndexOfAny(['/', '?', '#'], $"{uri.Scheme}://".Length);
        return $"{request.Scheme}://{request.Host}{(rest < 0 ? "/" : location[rest..])}";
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
