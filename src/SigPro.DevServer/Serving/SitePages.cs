using Microsoft.AspNetCore.Http;
using SigPro.AspNetCore.Pages;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Serving;

/// <summary>The rules for pages that <c>dev</c> and <c>preview</c> share.</summary>
internal static class SitePages
{
    public const string Index = "index.html";

    /// <summary>The HTML files that a path from the base may mean.</summary>
    public static string[] PagesAt(string relative) =>
        relative is "" or [.., '/'] ? [relative + Index] : [relative, $"{relative}.html", $"{relative}/{Index}"];

    /// <summary>
    /// Whether index.html may answer. The address of a source is no route. A backend's endpoints are not known here,
    /// and a tool that asks for a private file, such as <c>/.git/config</c>, must see that it is not there.
    /// </summary>
    public static bool MayBeRoute(HttpRequest request, string? relative, FileTypes sources, bool hasBackend) =>
        relative is not null
        && request.IsRead()
        && sources.Of(relative) is null
        && PageRequest.Matches(request, relative, folder => hasBackend || folder == "api" || relative.Contains('.'));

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
