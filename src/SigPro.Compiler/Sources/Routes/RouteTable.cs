using System.Text;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Scripts;

namespace SigPro.Compiler.Sources.Routes;

/// <param name="Path">As the router takes it: <c>/users/:id</c>.</param>
/// <param name="File">The page.</param>
/// <param name="Layouts">The layout files around it, outermost first.</param>
internal sealed record Route(string Path, string File, IReadOnlyList<string> Layouts);

/// <summary>
/// The routes of a project's pages folder, for the dev server, the build and <c>sigpro routes</c> alike.
/// </summary>
internal sealed class RouteTable(Project project, IReadOnlyList<Route> routes)
{
    /// <summary>Ordered by path.</summary>
    public IReadOnlyList<Route> Routes { get; } = routes;

    /// <summary>Every page and layout.</summary>
    public IEnumerable<string> Files => Routes.SelectMany(route => route.Layouts.Append(route.File)).Distinct();

    /// <summary>Reports the script if the router would load it and find nothing to show.</summary>
    public static void CheckDefaultExport(ParsedScript script, LoadContext context)
    {
        var project = context.Project;
        var source = script.Source;
        if (script.Syntax.Exports.ContainsKey("default") || !FilePath.IsInside(project.PagesDirectory, source.Path))
            return;
        var name = FilePath.Relative(project.PagesDirectory, source.Path);
        if (!project.FileTypes.Is(name, FileTraits.Page) || !(PageName.IsPage(name) || PageName.IsLayout(name)))
            return;
        context.Bag.Error(
            RouteErrors.NoDefaultExport,
            source.Locate(0),
            $"{project.NameOf(source.Path)} has no default export, so the router has nothing to show.",
            "Export its component as the default. If the file is no page, start its name with an underscore."
        );
    }

    /// <summary>A file whose name is at fault is reported and left out.</summary>
    public static RouteTable Scan(LoadContext context)
    {
        var project = context.Project;
        var bag = context.Bag;
        var directory = project.PagesDirectory;
        var files = context
            .Files.Walk(directory, folder => !PageName.IsHidden(FilePath.Name(folder)))
            .Where(file => project.FileTypes.Is(file, FileTraits.Page))
            .Order(StringComparer.Ordinal)
            .ToList();

        var layouts = new Dictionary<string, string>();
        foreach (var file in files.Where(file => PageName.IsLayout(FilePath.Relative(directory, file))))
        {
            if (!layouts.TryAdd(FilePath.Directory(file), file))
                Duplicate(file, layouts[FilePath.Directory(file)], "are both the layout of their folder");
        }

        var byShape = new Dictionary<string, Route>();
        foreach (var file in files.Where(file => PageName.IsPage(FilePath.Relative(directory, file))))
        {
            var (path, fault) = PageName.ToRoute(FilePath.Relative(directory, file));
            if (path is null)
                bag.Error(RouteErrors.BadName, new(file), $"The page's name gives no route. {fault}");
            else if (!byShape.TryAdd(ShapeOf(path), new(path, file, [.. LayoutsAround(file)])))
                Duplicate(file, byShape[ShapeOf(path)].File, $"both give the route {path}");
        }
        return new(project, [.. byShape.Values.OrderBy(route => route.Path, StringComparer.Ordinal)]);

        IEnumerable<string> LayoutsAround(string path) =>
            path == directory || FilePath.Directory(path) is not { } folder ? []
            : layouts.TryGetValue(folder, out var layout) ? LayoutsAround(folder).Append(layout)
            : LayoutsAround(folder);

        void Duplicate(string file, string other, string clash) =>
            bag.Error(
                RouteErrors.Duplicate,
                new(file),
                $"{project.NameOf(other)} and {project.NameOf(file)} {clash}.",
                "Rename or remove one of them."
            );
    }

    /// <summary>
    /// Reports the pages and layouts that do not parse or have no default export. Their imports are not looked at.
    /// </summary>
    public void CheckFiles(LoadContext context) => Workers.ForEach([.. Files], file =>
        {
            if (
                context.Kinds.OwnerOf(file) is not ScriptKind
                || context.Files.ReadText(file, context.Bag) is not { } source
            )
                return;
            if (ScriptReader.Read(source, ScriptKind.TypeOf(file), context) is { IsCommonJs: false } read)
                CheckDefaultExport(read.Script, context);
        });

    /// <summary>The text of <c>virtual:sigpro-routes</c>.</summary>
    public string ToModule()
    {
        string Load(string file) => $"() => import({Json.Quote(project.SpecifierOf(file))})";

        var text = new StringBuilder();
        var layouts = Routes.SelectMany(route => route.Layouts).Distinct().ToList();
        if (layouts.Count > 0)
            text.Append("import { layout } from \"sigpro/core\";\n\n");
        text.AppendJoin("", layouts.Select((file, index) => $"const layout{index} = layout({Load(file)});\n"));
        text.Append("export const routes = [\n");
        foreach (var route in Routes)
        {
            var around =
                route.Layouts.Count == 0
                    ? ""
                    : $", layouts: [{string.Join(", ", route.Layouts.Select(file => $"layout{layouts.IndexOf(file)}"))}]";
            text.AppendJoin(
                "",
                "  { path: ",
                Json.Quote(route.Path),
                ", component: ",
                Load(route.File),
                around,
                " },\n"
            );
        }
        return text.Append("];\n").ToString();
    }

    // The names of parameters make no difference to what a route matches.
    private static string ShapeOf(string path) =>
        string.Join('/', path.Split('/').Select(segment => segment is [':' or '*', ..] ? segment[..1] : segment));
}
