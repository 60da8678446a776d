using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Sources.Html;

namespace SigPro.Compiler.Bundling.Output;

internal static class PageFile
{
    /// <summary>The user's page, with its module scripts and style links replaced by those of the bundle.</summary>
    public static OutputFile Write(
        string name,
        HtmlPage page,
        Assets assets,
        string? script,
        IEnumerable<string> preloads,
        IEnumerable<string> styles
    )
    {
        var folder = name[..^FilePath.Name(name).Length];
        var text = page.Source.Text;
        var splices = page.Rewrite(
            new(path => assets.UrlOf(assets.NameOf(path), folder), sheet => assets.Render([sheet], folder))
        );
        foreach (var import in page.Imports)
        {
            // An element that has its line to itself takes the line with it.
            var start = text.AsSpan(0, import.Start).TrimEnd(" \t").Length;
            var isSameSideOfHead = start > page.HeadEnd == import.Start > page.HeadEnd;
            var ownsLine =
                isSameSideOfHead
                && start > 0
                && text[start - 1] == '\n'
                && text.AsSpan(import.End).TrimStart(" \t\r").StartsWith('\n');
            splices.Replace(
                ownsLine ? start : import.Start,
                ownsLine ? text.IndexOf('\n', import.End) + 1 : import.End,
                ""
            );
        }

        string Url(string file) => HtmlPage.Quote(assets.UrlOf(file, folder));
        var givenNonce = page.Imports.Select(import => import.Tag["nonce"]).FirstOrDefault(value => value is not null);
        var nonce = givenNonce is { } value ? $" nonce={HtmlPage.Quote(value)}" : "";
        var tags = preloads
            .Select(file => $"<link rel=\"modulepreload\"{nonce} href={Url(file)}>")
            .Concat(styles.Select(file => $"<link rel=\"stylesheet\"{nonce} href={Url(file)}>"));
        if (script is not null)
            tags = tags.Prepend($"<script type=\"module\"{nonce} src={Url(script)}></script>");
        var lineEnd = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        splices.Insert(page.HeadEnd, string.Concat(tags.Select(tag => $"  {tag}{lineEnd}")));
        return new(name, OutputKind.Index, splices.Apply().Text);
    }
}
