namespace SigPro.Compiler.Sources.Html;

/// <summary>
/// Tells which of a page's scripts and sheets a build cannot merge at the end of the head without a change in meaning.
/// </summary>
/// <param name="tags">All of the page.</param>
/// <param name="imports">Those that are bundled.</param>
/// <param name="headEnd">Where the head ends.</param>
internal sealed class PageOrder(List<HtmlTag> tags, List<HtmlImport> imports, int headEnd)
{
    private static readonly string[] PlainAttributes = ["rel", "href", "type", "nonce", "crossorigin", "integrity"];

    public bool MustStay(HtmlImport import)
    {
        if (IsInert(import.Tag))
            return true;
        if (!import.IsStyle)
            return import.Tag["async"] is not null;

        // A later sheet overrides an earlier one, so none may move past one that stays.
        var fromHere = tags.Where(tag => tag.Start >= import.Start && tag.Start < headEnd && IsSheet(tag));
        return import.Start >= headEnd || !fromHere.All(CanMove);
    }

    private static bool IsSheet(HtmlTag tag) =>
        !tag.IsEnd
        && (
            tag.Name == "style"
            || (tag.Name == "link" && (HtmlPage.HasRelation(tag, "stylesheet") || tag["as"] == "style"))
        );

    private bool CanMove(HtmlTag tag) =>
        imports.Exists(import => import.Tag == tag)
        && tag.Attributes.All(attribute => PlainAttributes.Contains(attribute.Name))
        && !IsInert(tag);

    // It takes effect only at times, or in a shadow root.
    private bool IsInert(HtmlTag tag) =>
        tags.Where(other => other.Start < tag.Start && other.Name is "template" or "noscript")
            .Sum(other => other.IsEnd ? -1 : 1) > 0;
}
