using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;
using SigPro.Build;

namespace SigPro.AspNetCore.TagHelpers;

/// <summary>
/// Loads a source file: the dev server's module in Development, and elsewhere the hashed file with its style sheets and
/// preloads. What the page already has is not written again.
/// </summary>
[HtmlTargetElement("script", Attributes = "sigpro-src")]
[HtmlTargetElement("link", Attributes = "sigpro-href", TagStructure = TagStructure.WithoutEndTag)]
public sealed class EntryTagHelper : TagHelper
{
    /// <summary>
    /// A script's path from the front end's root, such as <c>src/cart.js</c>. A library's starts with
    /// <c>_content/NAME/</c>.
    /// </summary>
    [HtmlAttributeName("sigpro-src")]
    public string? Source { get; set; }

    /// <summary>
    /// A style sheet's path. Given a script's, it writes only that script's style sheets and preloads, which suits the
    /// page's head.
    /// </summary>
    [HtmlAttributeName("sigpro-href")]
    public string? Href { get; set; }

    /// <summary>Set by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        ArgumentNullException.ThrowIfNull(output);
        var http = ViewContext.HttpContext;
        var feature = http.Features.Get<SigProFeature>()
            ?? throw HostingErrors.Exception(
                HostingErrors.MiddlewareMissing,
                "The SigPro tag helpers need app.UseSigPro() in Program.cs."
            );
        var urls = await feature.FrontEnd.Resolve(http, SourcePath.Normalize(Source ?? Href ?? ""));

        var own = new TagHelperAttributeList(
            output.Attributes.Where(attribute => attribute.Name.ToLowerInvariant() is not ("type" or "rel"))
        );
        if (!own.ContainsName("nonce") && feature.Options.Nonce?.Invoke(http) is { Length: > 0 } nonce)
            own.Add("nonce", nonce);
        var shared = own.Where(attribute => attribute.Name.ToLowerInvariant() is "nonce" or "crossorigin").ToList();
        var isScript = Source is not null;

        output.SuppressOutput();
        var page = new PageTags(WrittenUrls(http), output.Content);
        if (urls.Client is not null)
            page.Script(urls.Client, shared);
        foreach (var url in urls.Styles)
            page.Link("stylesheet", url, isScript ? shared : own);
        foreach (var url in isScript ? urls.Preloads : urls.Preloads.Concat(urls.Scripts))
            page.Link("modulepreload", url, shared);
        foreach (var url in isScript ? urls.Scripts : [])
            page.Script(url, own);
    }

    // Kept by action, not by request: an error page is drawn in the same request as the page that failed, and needs its
    // own tags.
    private static HashSet<string> WrittenUrls(HttpContext http)
    {
        var key = (typeof(EntryTagHelper), http.GetEndpoint());
        return (HashSet<string>)(http.Items[key] ??= new HashSet<string>());
    }
}
