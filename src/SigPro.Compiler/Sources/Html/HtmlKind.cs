using System.Globalization;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Scripts;
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Sources.Html;

/// <summary>
/// HTML entries. A page is the module that imports its scripts and sheets, and each inline script is one too.
/// </summary>
internal sealed class HtmlKind : ISourceKind
{
    public IReadOnlyList<FileType> FileTypes { get; } =
    [new(".html", FileTraits.Document), new(".htm", FileTraits.Document)];

    public Module? Load(ModuleId id, LoadContext context)
    {
        if (id.Has(Queries.Page))
        {
            // What scripts import comes behind the linked sheets, as under the dev server.
            return HtmlPage.Load(id.Path, context) is { } page
                ? context.Generate(
                    id,
                    GeneratedCode.Imports(
                        context.Project,
                        page.Imports.Where(import => !import.KeepsPlace)
                            .OrderBy(import => !import.IsStyle)
                            .Select(import => import.Id)
                    )
                )
                : null;
        }
        if (InlineScriptOf(id) is { } index)
        {
            // The page's own faults are reported where it is loaded as a page.
            var page = HtmlPage.Load(id.Path, context with { Bag = new() });
            return ScriptKind.Load(id, page?.InlineScript(index) ?? new(id.Path, ""), context);
        }
        context.ReportUnknownKind(id, "Add ?url to the import for its address, or ?raw for its text.");
        return null;
    }

    private static int? InlineScriptOf(ModuleId id) =>
        id.Query.StartsWith(Queries.Script, StringComparison.Ordinal)
        && int.TryParse(id.Query[Queries.Script.Length..], CultureInfo.InvariantCulture, out var index)
            ? index
            : null;
}
