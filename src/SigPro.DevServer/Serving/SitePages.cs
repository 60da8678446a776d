using Microsoft.AspNetCore.Http;
using SigPro.AspNetCore.Pages;
using SigPro.Compiler.Core.Files;
using SigPro.DevServer.Guards;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Serving;

/// <summary>The rules for pages that <c>dev</c> and <c>preview</c> share.</summary>
internal static class SitePages
{
    public const string Index = "index.html";

    /// <summary>The HTML files that a path from the base may mean.</summary>
    public static string[] PagesAt(string relative) =>
        relative is "" or [.., '/'] ? [relative + Index] : [relative, $"{relative}.html", $"{relative}/{Index}"];

    /// <summary>Whether index.html may answer. A backend's endpoints are not known here.</summary>
    public static async ValueTask<bool> MayBeRoute(
        HttpRequest request,
        string basePath,
        bool hasBackend,
        Func<ValueTask<IEnumerable<string>>> readRoutes
    )
    {
        // A route may hold what no file name can, such as an escaped slash.
        if (!request.IsRead() || RequestPath.Under(basePath, request.Path.Value) is not { } relative)
            return false;

        // As in an app that keeps the default of ServerPaths.
        var isApi = new PathString($"/{relative}").StartsWithSegments("/api");

        // A tool that asks for a private file, such as /.git/config, must see that it is not there.
        bool MayBeServers(string folder) =>
            hasBackend || relative.Contains('.') || RequestPath.Of(request.HttpContext) is null;
        return !isApi && await PageRequest.Matches(request, relative, MayBeServers, readRoutes);
    }

    /// <summary>Leads from the site's root, or from the base without its slash, to the base.</summary>
    public static bool TryRedirectToBase(HttpContext context, string basePath, string? path)
    {
        if (
            basePath == "/"
            || !context.Request.IsRead()
            || (path != "/" && path + "/" != Uri.UnescapeDataString(basePath))
        )
            return false;
        context.Response.Redirect(FilePath.ToUrl(Uri.UnescapeDataString(basePath)) + context.Request.QueryString);
        return true;
    }
}
