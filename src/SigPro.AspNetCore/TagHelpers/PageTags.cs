using Microsoft.AspNetCore.Razor.TagHelpers;

namespace SigPro.AspNetCore.TagHelpers;

/// <summary>Writes the tags that a page does not have yet.</summary>
internal sealed class PageTags(HashSet<string> written, TagHelperContent content)
{
    public void Script(string url, IEnumerable<TagHelperAttribute> attributes)
    {
        if (!written.Add("script " + url))
            return;
        // A module that a script tag loads needs no preload after it.
        written.Add("modulepreload " + url);
        Open("script", [new("type", "module"), new("src", url), .. attributes]).AppendHtml("</script>");
    }

    public void Link(string relation, string url, IEnumerable<TagHelperAttribute> attributes)
    {
        if (written.Add($"{relation} {url}"))
            Open("link", [new("rel", relation), new("href", url), .. attributes]);
    }

    private TagHelperContent Open(string name, TagHelperAttribute[] attributes)
    {
        content.AppendHtml("<" + name);
        foreach (var attribute in attributes)
            content.AppendHtml(" ").AppendHtml(attribute);
        return content.AppendHtml(">");
    }
}
