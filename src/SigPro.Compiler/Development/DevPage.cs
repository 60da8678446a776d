using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Html;

namespace SigPro.Compiler.Development;

/// <summary>An HTML entry as the dev server sends it.</summary>
internal static class DevPage
{
    public static DevKey KeyOf(HtmlImport import, SourceKinds kinds) =>
        import.IsStyle ? new(import.Id, DevRole.Sheet) : DevKey.OfImport(import.Id, kinds);

    /// <param name="workspace">The open project.</param>
    /// <param name="page">The user's page.</param>
    /// <param name="prefix">What every URL starts with; it has no closing slash.</param>
    /// <param name="preloads">
    /// The modules that its scripts import. Named here, they load side by side and not level by level.
    /// </param>
    /// <param name="candidates">The texts that Tailwind searches for an inline style.</param>
    public static string Render(
        Workspace workspace,
        HtmlPage page,
        string prefix,
        IEnumerable<string> preloads,
        Func<IEnumerable<SourceText>> candidates
    )
    {
        var project = workspace.Project;
        string UrlOf(DevKey key) => prefix + DevUrls.Of(project, key);
        string AssetUrl(string path) => UrlOf(DevKey.OfUrl(path, workspace.Kinds));

        var splices = page.Rewrite(new(AssetUrl, sheet => workspace.Styles.Render(
                    [sheet],
                    new()
                    {
                        AssetUrl = AssetUrl,
                        CandidateTexts = candidates,
                        IsDev = true,
                    },
                    workspace.Context(new())
                )));
        var nonce = page.Imports.Select(import => import.Tag["nonce"]).FirstOrDefault(value => value is not null)
            is { } given
            ? $" nonce={HtmlPage.Quote(given)}"
            : "";
        var links = preloads.Select(url => $"<link rel=\"modulepreload\" href={HtmlPage.Quote(prefix + url)}{nonce}>");
        splices.Insert(page.HeadStart, ClientTag(project, prefix, nonce) + string.Concat(links));
        foreach (var import in page.Imports)
        {
            var kept = string.Concat(
                import
                    .Tag.Attributes.Where(attribute => attribute.Name is not ("src" or "href" or "integrity"))
                    .Select(attribute => $" {attribute.Name}={HtmlPage.Quote(attribute.Value)}")
            );
            var url = HtmlPage.Quote(UrlOf(KeyOf(import, workspace.Kinds)));
            splices.ReplaceKeepingLines(
                import.Start,
                import.End,
                import.IsStyle ? $"<link{kept} href={url}>" : $"<script{kept} src={url}></script>"
            );
        }
        return splices.Apply().Text;
    }

    /// <summary>A page with only the hot-reload client, whose overlay says why there is no other.</summary>
    public static string Blank(Project project, string prefix) =>
        $"<!doctype html><meta charset=\"utf-8\"><title>Error</title>{ClientTag(project, prefix, "")}<body></body>";

    private static string ClientTag(Project project, string prefix, string nonce) =>
        $"<script type=\"module\" src={HtmlPage.Quote(prefix + DevUrls.Of(project, DevKey.Client))}{nonce}></script>";
}
