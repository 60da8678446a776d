namespace SigPro.AspNetCore.Pages;

/// <summary>An attribute, with the place of all of it in the page.</summary>
internal readonly record struct TagAttribute(string Name, string Value, int Start, int End);

/// <summary>
/// A start tag and its place. Finding these is all the HTML reading that a deployed app needs, so it carries no parser.
/// </summary>
internal sealed record StartTag(string Name, int Start, int End, List<TagAttribute> Attributes)
{
    private const string Spaces = " \t\r\n\f";

    public int NameEnd => Start + 1 + Name.Length;

    public static IEnumerable<StartTag> All(string html)
    {
        var at = 0;
        while ((at = Find(html, "<", at)) < html.Length - 1)
        {
            if (html.AsSpan(at).StartsWith("<!--", StringComparison.Ordinal))
                at = Find(html, "-->", at + 2);
            else if (!char.IsAsciiLetter(html[at + 1]))
                at++;
            else
            {
                var tag = Read(html, at);
                yield return tag;
                var holdsText = tag.Name is "script" or "style" or "title" or "textarea" or "noscript";
                at = holdsText ? Find(html, "</" + tag.Name, tag.End) : tag.End;
            }
        }
    }

    public TagAttribute? Attribute(string name) =>
        Attributes.FindIndex(attribute => attribute.Name == name) is >= 0 and var index ? Attributes[index] : null;

    private static StartTag Read(string html, int start)
    {
        var at = Until(html, start + 1, Spaces + "/>");
        var name = html[(start + 1)..at].ToLowerInvariant();
        var attributes = new List<TagAttribute>();
        while ((at = Skip(html, at, Spaces + "/")) < html.Length && html[at] != '>')
        {
            attributes.Add(ReadAttribute(html, at));
            at = attributes[^1].End;
        }
        return new(name, start, Math.Min(at + 1, html.Length), attributes);
    }

    private static TagAttribute ReadAttribute(string html, int start)
    {
        var nameEnd = Until(html, start + 1, Spaces + "/>=");
        var name = html[start..nameEnd].ToLowerInvariant();
        var at = Skip(html, nameEnd, Spaces);
        if (at == html.Length || html[at] != '=')
            return new(name, "", start, nameEnd);

        at = Skip(html, at + 1, Spaces);
        if (at < html.Length && html[at] is '"' or '\'')
        {
            var close = Until(html, at + 1, html.AsSpan(at, 1));
            return new(name, html[(at + 1)..close], start, Math.Min(close + 1, html.Length));
        }
        var end = Until(html, at, Spaces + ">");
        return new(name, html[at..end], start, end);
    }

    private static int Find(string html, string text, int from) =>
        html.IndexOf(text, from, StringComparison.OrdinalIgnoreCase) is >= 0 and var index ? index : html.Length;

    private static int Until(string html, int from, ReadOnlySpan<char> stops) =>
        html.AsSpan(from).IndexOfAny(stops) is >= 0 and var index ? from + index : html.Length;

    private static int Skip(string html, int from, ReadOnlySpan<char> skipped) =>
        html.AsSpan(from).IndexOfAnyExcept(skipped) is >= 0 and var index ? from + index : html.Length;
}
