using Microsoft.AspNetCore.Http;

namespace SigPro.AspNetCore;

/// <summary>Where the front end comes from: the bundle or the dev server.</summary>
internal interface IFrontEnd
{
    /// <summary>
    /// Answers a GET or HEAD request for a file that ASP.NET Core cannot serve as a static asset. False when it is not
    /// ours.
    /// </summary>
    ValueTask<bool> TryServe(HttpContext context);

    /// <summary>
    /// The text of index.html. Null for an app that has only Razor views, or after answering with a refusal.
    /// </summary>
    ValueTask<string?> ReadIndex(HttpContext context);

    /// <summary>The routes of the pages folder, such as <c>/users/:id</c>.</summary>
    ValueTask<IEnumerable<string>> ReadRoutes(HttpContext context);

    /// <summary>What a page must load to run a source file.</summary>
    ValueTask<EntryUrls> Resolve(HttpContext context, string sourcePath);
}

/// <summary>Each list is in the order of loading.</summary>
internal sealed record EntryUrls(
    IReadOnlyList<string> Scripts,
    IReadOnlyList<string> Styles,
    IReadOnlyList<string> Preloads,
    string? Client = null
);

/// <summary>Hands the front end to the tag helpers, so that an app has no services to register.</summary>
internal sealed record SigProFeature(IFrontEnd FrontEnd, SigProOptions Options);
