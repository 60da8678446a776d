using System.Net;
using System.Text;

namespace SigPro.AspNetCore.Pages;

/// <summary>
/// Fits index.html to one request. The bundle's URLs are relative, so a base element is all it takes to move the app.
/// </summary>
internal static class IndexPage
{
    public static string Adapt(string html, string root, bool needsBase, string? nonce)
    {
        var tags = StartTag.All(html).ToList();
        var edits = new List<(int Start, int End, string Text)>();
        var href = $"href=\"{WebUtility.HtmlEncode(root)}\"";

        if (
            tags.Where(tag => tag.Name == "base")
                .Select(tag => tag.Attribute("href"))
                .FirstOrDefault(found => found is not null) is
            { } written
        )
        {
            // Any other value is the author's own choice.
            if (written.Value is "/" or "./" or "." or "~/" or "")
                edits.Add((written.Start, written.End, href));
        }
        else if (needsBase && tags.Find(tag => tag.Name != "html") is { } first)
        {
            var at = first.Name == "head" ? first.End : first.Start;
            edits.Add((at, at, $"<base {href}>"));
        }

        if (!string.IsNullOrEmpty(nonce))
        {
            var attribute = $" nonce=\"{WebUtility.HtmlEncode(nonce)}\"";
            edits.AddRange(
                tags.Where(tag => tag.Name is "script" or "style" or "link" && tag.Attribute("nonce") is null)
                    .Select(tag => (tag.NameEnd, tag.NameEnd, attribute))
            );
        }

        var page = new StringBuilder(html);
        foreach (var (start, end, text) in edits.OrderByDescending(edit => edit.Start))
            page.Remove(start, end - start).Insert(start, text);
        return page.ToString();
    }
}
