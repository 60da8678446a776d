using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Html;
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Bundling;

/// <summary>A build's entries, by what they are.</summary>
/// <param name="Pages">The HTML documents.</param>
/// <param name="Sheets">The paths of the style sheets.</param>
/// <param name="Roots">Where the module graph starts: at the pages, in their order, and then at the scripts.</param>
internal sealed record Entries(
    IReadOnlyList<HtmlPage> Pages,
    IReadOnlyList<string> Sheets,
    IReadOnlyList<EntryRoot> Roots
)
{
    /// <summary>The sheets that have a file of their own. Scripts that import one of them get that same file.</summary>
    public HashSet<string> SheetsApart =>
        [
            .. Sheets,
            .. Pages
                .SelectMany(page => page.Imports)
                .Where(import => import is { KeepsPlace: true, IsStyle: true })
                .Select(import => import.Id.Path),
        ];

    /// <summary>An entry that does not exist is reported and left out.</summary>
    public static Entries Read(IEnumerable<ModuleId> ids, LoadContext context)
    {
        var types = context.Project.FileTypes;
        var existing = ids.Distinct().Where(id => Exists(id, context)).ToList();
        var pages = existing
            .Where(id => types.Is(id.Path, FileTraits.Document))
            .Select(id => HtmlPage.Load(id.Path, context))
            .OfType<HtmlPage>()
            .ToList();
        var sheets = existing.Select(id => id.Path).Where(path => types.Is(path, FileTraits.Style));
        var pageRoots = pages.Select(page => new EntryRoot(new(page.Source.Path, Queries.Page), RootKind.Program));
        var scriptRoots = existing
            .Where(id => !types.Is(id.Path, FileTraits.Document | FileTraits.Style))
            .Select(id => new EntryRoot(id, RootKind.Library));
        var apartRoots = pages
            .SelectMany(page => page.Imports)
            .Where(import => import is { KeepsPlace: true, IsStyle: false })
            .Select(import => new EntryRoot(import.Id, RootKind.Program));
        return new(
            pages,
            [.. sheets],
            [.. pageRoots.Concat(scriptRoots).Concat(apartRoots).DistinctBy(root => root.Id)]
        );
    }

    private static bool Exists(ModuleId entry, LoadContext context)
    {
        if (context.Kinds.ClaimantOf(entry) is not null || context.Files.Kind(entry.Path) == FileKind.File)
            return true;
        var beside = context.Files.ListForHint(FilePath.Directory(entry.Path)).Select(other => other.Name);
        context.Bag.Error(
            HtmlErrors.MissingEntry,
            new(entry.Path),
            "This entry does not exist.",
            Spelling.Suggest(FilePath.Name(entry.Path), beside)
                ?? "Create it, or name the entries with --entry or in sigpro.json."
        );
        return false;
    }
}
