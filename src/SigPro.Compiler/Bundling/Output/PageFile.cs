using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Sources.Html;

namespace SigPro.Compiler.Bundling.Output;

/// <summary>The user's page, with its module scripts and style links replaced by those of the bundle.</summary>
internal sealed class PageFile(string name, HtmlPage page, Bundle bundle, Assets assets)
{
    private readonly string folder = name[..^FilePath.Name(name).Length];
    private readonly string text = page.Source.Text;

    /// <param name="program">The root of all that does not keep its place.</param>
    public OutputFile Write(Root program)
    {
        var splices = page.Rewrite(
            new(path => assets.UrlOf(assets.NameOf(path), folder), sheet => assets.Render([sheet], folder))
        );

        List<Root> roots = [program];
        foreach (var import in page.Imports)
        {
            if (!import.KeepsPlace)
                Remove(import, splices);
            else if (import.IsStyle)
                splices.Replace(
                    import.Start,
                    import.End,
                    $"<link{AttributesOf([import])} href={Url(assets.NameOf(import.Id.Path))}>"
                );
            else
            {
                roots.Add(bundle.Roots.First(root => root.Unit.Module.Id == import.Id));
                splices.Replace(import.Start, import.End, ScriptTag([import], roots[^1]));
            }
        }

        var lineEnd = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        splices.Insert(page.HeadEnd, string.Concat(HeadTags(roots).Select(tag => $"  {tag}{lineEnd}")));
        return new(name, OutputKind.Index, splices.Apply().Text);
    }

    // Of several with one name, the first counts. A hash of the source would not fit the bundle.
    private static string AttributesOf(IEnumerable<HtmlImport> imports) =>
        string.Concat(
            imports
                .SelectMany(import => import.Tag.Attributes)
                .Where(attribute => attribute.Name is not ("type" or "src" or "href" or "integrity"))
                .DistinctBy(attribute => attribute.Name)
                .Select(attribute =>
                    attribute.Value == ""
                        ? $" {attribute.Name}"
                        : $" {attribute.Name}={HtmlPage.Quote(attribute.Value)}"
                )
        );

    private string Url(string file) => HtmlPage.Quote(assets.UrlOf(file, folder));

    private string ScriptTag(IEnumerable<HtmlImport> scripts, Root root) =>
        $"<script type=\"module\"{AttributesOf(scripts)} src={Url(bundle.FileOf(root))}></script>";

    private IEnumerable<string> HeadTags(List<Root> roots)
    {
        var merged = page.Imports.Where(import => import is { IsStyle: false, KeepsPlace: false }).ToList();
        if (merged.Count > 0)
            yield return ScriptTag(merged, roots[0]);

        var givenNonce = page.Imports.Select(import => import.Tag["nonce"]).FirstOrDefault(value => value is not null);
        var nonce = givenNonce is null ? "" : $" nonce={HtmlPage.Quote(givenNonce)}";
        foreach (var file in roots.SelectMany(bundle.PreloadsOf).Distinct())
            yield return $"<link rel=\"modulepreload\"{nonce} href={Url(file)}>";
        foreach (var file in roots.SelectMany(bundle.StylesOf).Distinct())
            yield return $"<link rel=\"stylesheet\"{nonce} href={Url(file)}>";
    }

    // An element that has its line to itself takes the line with it.
    private void Remove(HtmlImport import, Splices splices)
    {
        var start = text.AsSpan(0, import.Start).TrimEnd(" \t").Length;
        var isSameSideOfHead = start > page.HeadEnd == import.Start > page.HeadEnd;
        var ownsLine =
            isSameSideOfHead
            && start > 0
            && text[start - 1] == '\n'
            && text.AsSpan(import.End).TrimStart(" \t\r").StartsWith('\n');
        if (ownsLine)
            splices.Replace(start, text.IndexOf('\n', import.End) + 1, "");
        else
            splices.Replace(import.Start, import.End, "");
    }
}
