using Microsoft.AspNetCore.Http;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Sources.Scripts;
using SigPro.DevServer.Files;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Serving;

/// <summary>The rules for pages that <c>dev</c> and <c>preview</c> share.</summary>
internal static class ClientRoutes
{
    public const string Index = "index.html";

    /// <summary>The HTML files that a path from the base may mean.</summary>
    public static string[] PagesAt(string relative) =>
        relative is "" or [.., '/'] ? [relative + Index] : [relative, $"{relative}.html", $"{relative}/{Index}"];

    /// <summary>Whether index.html may answer. <c>/users/j.doe</c> may be a route; a missing <c>/logo.png</c> stays missing.</summary>
    public static bool MayBeRoute(HttpRequest request, string? relative, bool hasBackend)
    {
        if (relative is null || !request.IsRead())
            return false;
        var accept = request.Headers.Accept.ToString();
        if (accept.Contains("text/html", StringComparison.OrdinalIgnoreCase))
            return !ScriptReader.IsScript(relative) && !StaticFiles.IsKnownType(relative);
        // Tools such as curl do not say what they want. A browser's fetch() gives itself away, and keeps its 404.
        var isPlainClient = accept is "" or "*/*" && !request.Headers.ContainsKey("Sec-Fetch-Mode");
        return !hasBackend
            && isPlainClient
            && !relative.Contains('.', StringComparison.Ordinal)
            && !FilePath.IsInside("api", relative);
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
