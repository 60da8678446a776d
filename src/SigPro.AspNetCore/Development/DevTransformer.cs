using Microsoft.AspNetCore.Http;
using Yarp.ReverseProxy.Forwarder;

namespace SigPro.AspNetCore.Development;

/// <summary>
/// Offers one request to the dev server, and leaves the response untouched when the server does not own the URL.
/// </summary>
internal sealed class DevTransformer(string key) : HttpTransformer
{
    private const string KeyHeader = "SigPro-Key";
    private const string PrefixHeader = "X-Forwarded-Prefix";

    public bool Passed { get; private set; }

    public static bool IsPass(HttpResponseMessage response) => response.Headers.Contains("SigPro-Pass");

    /// <summary>The browser's Host goes along, so that the dev server can refuse a foreign one.</summary>
    public static void Address(HttpRequestMessage message, HttpRequest request, string key)
    {
        message.Headers.Host = request.Host.Value;
        message.Headers.Remove(KeyHeader);
        message.Headers.Remove(PrefixHeader);
        message.Headers.Add(KeyHeader, key);
        if (request.PathBase.HasValue)
            message.Headers.Add(PrefixHeader, request.PathBase.ToUriComponent());
    }

    public override async ValueTask TransformRequestAsync(
        HttpContext httpContext,
        HttpRequestMessage proxyRequest,
        string destinationPrefix,
        CancellationToken cancellationToken
    )
    {
        await base.TransformRequestAsync(httpContext, proxyRequest, destinationPrefix, cancellationToken);
        var request = httpContext.Request;
        proxyRequest.RequestUri = RequestUtilities.MakeDestinationAddress(
            destinationPrefix,
            request.Path,
            request.QueryString
        );
        // The dev server has no use for the user's credentials.
        proxyRequest.Headers.Remove("Cookie");
        proxyRequest.Headers.Remove("Authorization");
        Address(proxyRequest, request, key);
    }

    public override ValueTask<bool> TransformResponseAsync(
        HttpContext httpContext,
        HttpResponseMessage? proxyResponse,
        CancellationToken cancellationToken
    )
    {
        Passed = proxyResponse is not null && IsPass(proxyResponse);
        return Passed ? new(false) : base.TransformResponseAsync(httpContext, proxyResponse, cancellationToken);
    }
}
