using System.Buffers;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;

namespace SigPro.Compiler.Sources.Html;

/// <summary>An attribute's decoded value, and the range of it as written, quotes included.</summary>
internal readonly record struct HtmlAttribute(string Name, string Value, int Start, int End);

/// <summary>A start or end tag. Names are in lower case.</summary>
internal sealed record HtmlTag(string Name, bool IsEnd, int Start, int End, IReadOnlyList<HtmlAttribute> Attributes)
{
    public string? this[string name] => Attributes.FirstOrDefault(attribute => attribute.Name == name).Value;
}

/// <summary>The tags of a page with their places, as AngleSharp's parser meets them.</summary>
internal static class HtmlTags
{
    private static readonly SearchValues<char> UnquotedEnds = SearchValues.Create(" \t\r\n\f>");

    public const string Doctype = "!doctype";

    public static List<HtmlTag> Read(string html)
    {
        var tags = new List<HtmlTag>();
        // The tokenizer reads CRLF as one character. With blanks in the place of CR, its positions are the text's.
        var parser = new HtmlParser(
            new() { OnToken = (token, range) => Add(token, range.Start.Index, range.End.Index) }
        );
        parser.ParseDocument(html.Replace('\r', ' ')).Dispose();
        return tags;

        void Add(HtmlToken token, int start, int end)
        {
            if (token.Type == HtmlTokenType.Doctype)
                tags.Add(new(Doctype, false, start, end, []));
            if (token is not HtmlTagToken tag)
                return;
            tags.Add(
                new(
                    tag.Name,
                    tag.Type == HtmlTokenType.EndTag,
                    start,
                    Math.Min(end, html.Length),
                    [.. tag.Attributes.Select(attribute => Locate(html, attribute))]
                )
            );
        }
    }

    private static HtmlAttribute Locate(string html, HtmlAttributeToken attribute)
    {
        var nameEnd = Math.Min(html.Length, attribute.Position.Index + attribute.Name.Length);
        var rest = html.AsSpan(nameEnd).TrimStart();
        if (!rest.StartsWith('='))
            return new(attribute.Name, attribute.Value, nameEnd, nameEnd);
        rest = rest[1..].TrimStart();
        var length = rest is ['"' or '\'', .. var quoted] ? quoted.IndexOf(rest[0]) + 2 : rest.IndexOfAny(UnquotedEnds);
        return new(
            attribute.Name,
            attribute.Value,
            html.Length - rest.Length,
            html.Length - rest.Length + Math.Max(0, length)
        );
    }
}
