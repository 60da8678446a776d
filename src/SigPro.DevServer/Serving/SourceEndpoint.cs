using Microsoft.AspNetCore.Http;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;
using SigPro.Compiler.Development.Hot;
using SigPro.DevServer.Files;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Serving;

/// <summary>
/// Serves what the module graph reaches, and public/. A URL is only ever a key; it is never made into the path of a
/// source.
/// </summary>
internal sealed class SourceEndpoint(DevSession session)
{
    private DevProject Project => session.Project;

    public async Task<bool> TryAnswer(DevRequest request)
    {
        var context = request.Context;
        if (!context.Request.IsRead())
            return false;
        var url = $"/{DevUrls.Escape(request.Path)}";
        var query = context.Request.QueryString.Value ?? "";
        if (await TrySendSource(request, url, query))
            return true;

        if (StaticFiles.Find(Project.Project.PublicDirectory, request.Path) is { } file)
            await SendFile(context, file, url);
        else if (FindPage(request) is { } page)
            await SendPage(request, page);
        else if (
            request.Path.EndsWith('/')
            && StaticFiles.Find(Project.Project.PublicDirectory, request.Path + SitePages.Index) is { } index
        )
            await SendFile(context, index, url);
        else
        {
            // A tab from before a restart may ask for a lazy module that the crawl has not come to.
            if (!MayBeUncrawled(request.Path))
                return false;
            await Workers.RunAsync(() => Project.Complete());
            return await TrySendSource(request, url, query);
        }
        return true;
    }

    public DevNode? FindPage(string path) =>
        Project.Find($"/{DevUrls.Escape(path)}") is { Key.Role: DevRole.Page, Compiled.IsGone: false } page
            ? page
            : null;

    public async Task SendPage(DevRequest request, DevNode page)
    {
        var html = Body.Of(await Workers.RunAsync(() => Project.RenderPage(page, request.Prefix)));
        await Responses.Content(request.Context, html.Bytes, html.Hash, Responses.Html);
    }

    // The app decides for itself what its routes are.
    private DevNode? FindPage(DevRequest request) =>
        (request.IsFromApp ? [request.Path] : SitePages.PagesAt(request.Path))
            .Select(FindPage)
            .FirstOrDefault(page => page is not null);

    private bool MayBeUncrawled(string path) =>
        !Project.IsComplete
        && (
            path.StartsWith(DevUrls.Own[1..], StringComparison.Ordinal)
            || FilePath.Extension(path) is not ("" or ".ico")
        );

    private async Task<bool> TrySendSource(DevRequest request, string url, string query)
    {
        var context = request.Context;
        if (await FindBundled(url) is { } bundled)
        {
            await Responses.Content(context, bundled.Bytes, bundled.Hash, StaticFiles.ContentType(url));
            return true;
        }
        if (Find(url, query) is not { } node)
            return url.EndsWith(DevSourceMap.Extension, StringComparison.Ordinal)
                && await TrySendMap(context, url, query);
        if (node.Key.Role is DevRole.Page or DevRole.Package or DevRole.Runtime)
            return false;
        if (node.Key.Role == DevRole.Asset)
        {
            await SendFile(context, node.Key.Id.Path, node.Url);
            return true;
        }

        if (
            ((node.IsWanted ? node.Compiled?.Body : null) ?? await Workers.RunAsync(() => Project.BodyOf(node)))
            is not { } body
        )
            return false;
        await Responses.Content(
            context,
            body.Bytes,
            body.Hash,
            node.Key.Role == DevRole.Sheet ? Responses.Css : Responses.JavaScript
        );
        return true;
    }

    private ValueTask<Body?> FindBundled(string url) =>
        url.StartsWith(DevUrls.Runtime, StringComparison.Ordinal) ? Project.Runtime.Find(url)
        : url.StartsWith(DevUrls.Packages, StringComparison.Ordinal)
            ? new(Workers.RunAsync(() => Project.Packages.Serve(url)))
        : default;

    private async Task<bool> TrySendMap(HttpContext context, string url, string query)
    {
        if (Find(url[..^DevSourceMap.Extension.Length], query) is not { } node)
            return false;
        if (
            await Workers.RunAsync(() => Project.ScriptOf(node) is { } script ? DevSourceMap.Of(script.Text) : null)
            is not { } map
        )
            return false;
        session.Sockets.Post("debugging", HotMessages.Debugging());
        await Responses.Text(context, StatusCodes.Status200OK, map, Responses.Json);
        return true;
    }

    private Task SendFile(HttpContext context, string path, string url)
    {
        // What a script fetches is data, which the page need not be reloaded for.
        if (context.Request.Headers["Sec-Fetch-Dest"] != "empty")
        {
            session.Watch(FilePath.Directory(path), withAllBelow: false);
            session.ServedFiles.Add(path, url);
        }
        return StaticFiles.Send(context, path);
    }

    // A tab adds t=N to fetch a new version, and people add such things to fonts and images.
    private DevNode? Find(string url, string query) =>
        Project.Find(url + query)
        ?? (
            query.LastIndexOf("&t=", StringComparison.Ordinal) is > 0 and var version
                ? Project.Find(url + query[..version])
                : null
        )
        ?? Project.Find(url)
        ?? (query == "" ? Project.Find($"{url}?{DevUrls.ImportQuery}") : null);
}
