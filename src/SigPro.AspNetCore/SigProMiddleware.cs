using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using SigPro.AspNetCore.Pages;

namespace SigPro.AspNetCore;

/// <summary>
/// Middleware rather than a catch-all endpoint, which would turn an API's 405 into a page and its 404 into a 405.
/// </summary>
internal sealed class SigProMiddleware(RequestDelegate next, SigProFeature feature, ClientRoutes routes)
{
    public Task Invoke(HttpContext context)
    {
        context.Features.Set(feature);
        var method = context.Request.Method;
        return HttpMethods.IsGet(method) || HttpMethods.IsHead(method) || HttpMethods.IsConnect(method)
            ? Answer(context)
            : next(context);
    }

    private async Task Answer(HttpContext context)
    {
        if (context.Request.Path == "/index.html" && await TrySendIndex(context))
            return;
        if (await feature.FrontEnd.TryServe(context))
            return;

        // The rest of the pipeline comes first, so that whatever the app answers keeps its answer.
        var fallback = context.Request.Headers[PageRequest.FallbackHeader];
        if (fallback.Count > 0)
            MarkOwnNotFound(context);
        await next(context);

        if (context.Response is not { HasStarted: false, StatusCode: StatusCodes.Status404NotFound })
            return;
        if (fallback == PageRequest.OwnPagesOnly)
            context.Response.Headers.CacheControl = "no-store";
        else if (await routes.MayBeOne(context, feature.FrontEnd))
            await TrySendIndex(context);
    }

    private void MarkOwnNotFound(HttpContext context)
    {
        // By the time the response starts, the path has its base again.
        var isServerPath = routes.IsServers(context);
        context.Response.OnStarting(() =>
        {
            if (
                context.Response.StatusCode == StatusCodes.Status404NotFound
                && (isServerPath || context.GetEndpoint() is not null)
            )
                context.Response.Headers[PageRequest.FallbackHeader] = PageRequest.NoFallback;
            return Task.CompletedTask;
        });
    }

    private async Task<bool> TrySendIndex(HttpContext context)
    {
        if (await feature.FrontEnd.ReadIndex(context) is not { } html)
            return context.Response.HasStarted;
        var request = context.Request;
        var root = request.PathBase.ToUriComponent() + "/";
        // At the root itself a <base> would change nothing, but for turning "#/page" links into page loads when there
        // is a query.
        var needsBase = request.PathBase.HasValue || request.Path.Value?.LastIndexOf('/') > 0;
        var body = Encoding.UTF8.GetBytes(
            IndexPage.Adapt(html, root, needsBase, feature.Options.Nonce?.Invoke(context))
        );

        context.Response.StatusCode = StatusCodes.Status200OK;
        context.Response.Headers.CacheControl = "no-cache";
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(body), 0, 12)}\"");
        await Results.Bytes(body, "text/html; charset=utf-8", entityTag: tag).ExecuteAsync(context);
        return true;
    }
}
