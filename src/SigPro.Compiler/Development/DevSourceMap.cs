using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript;
using SigPro.Compiler.JavaScript.Printing;

namespace SigPro.Compiler.Development;

/// <summary>
/// The source map of a served module. It has a URL of its own, so it costs nothing until the browser's tools are open.
/// </summary>
internal static class DevSourceMap
{
    public const string Extension = ".map";

    public static string Comment(string url)
    {
        var parts = url.Split('?', 2);
        parts[0] = FilePath.Name(parts[0]) + Extension;
        return $"\n//# sourceMappingURL={string.Join('?', parts)}\n";
    }

    /// <summary>Maps the start of every word and every sign.</summary>
    public static string Of(SourceText served)
    {
        var text = served.Text;
        var original = served.Original;
        var segments = new List<SourceMapBuilder.Segment>();
        var last = -1;
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] == '\n')
                last = -1;
            if (
                char.IsWhiteSpace(text[at])
                || (at > 0 && Identifiers.IsPart(text[at]) && Identifiers.IsPart(text[at - 1]))
            )
                continue;
            var offset = Math.Min(served.OriginalOffset(at), original.Text.Length);
            if (offset == last)
                continue;
            last = offset;
            var (line, column) = original.PositionOf(offset);
            segments.Add(new(at, 0, offset, line, column, 0));
        }

        var map = new SourceMapBuilder([served]);
        map.Add(text, [.. segments]);
        var name = Json.Quote(FilePath.ToUrl(FilePath.Name(served.Path)));
        return $$"""{"version":3,"sources":[{{name}}],"sourcesContent":[{{Json.Quote(original.Text)}}],"names":[],"mappings":"{{map.Mappings}}"}""";
    }
}
