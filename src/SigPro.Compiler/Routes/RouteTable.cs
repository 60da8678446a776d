using System.Text;
using Microsoft.Extensions.FileSystemGlobbing;
using SigPro.Compiler.Diagnostics;
using SigPro.Compiler.Files;
using SigPro.Compiler.Text;

namespace SigPro.Compiler.Routes;

/// <param name="Path">As the router takes it: <c>/users/:id</c>.</param>
/// <param name="File">The page.</param>
/// <param name="Layouts">The layout files around it, outermost first.</param>
internal sealed record Route(string Path, string File, IReadOnlyList<string> Layouts);

/// <summary>The routes of a project's pages folder, for the dev server, the build and <c>sigpro routes</c> alike.</summary>
internal sealed class RouteTable(Project project, IReadOnlyList<Route> routes)
{
    /// <summary>Ordered by path.</summary>
    public IReadOnlyList<Route> Routes { get; } = routes;

    /// <summary>Every page and layout.</summary>
    public IEnumerable<string> Files => Routes.SelectMany(route => route.Layouts.Append(route.File)).Distinct();

    /// <summary>Whether the router loads this file, so that it needs a default export.</summary>
    public static bool IsRouteFile(Project project, string path) => FilePath.IsInside(project.PagesDirectory, path)
        && FilePath.Relative(project.PagesDirectory, path) is var name && (PageName.IsPage(name) || PageName.IsLayout(name));

    /// <summary>A file whose name is at fault is reported and left out.</summary>
    public static RouteTable Scan(Project project, DiagnosticBag bag)
    {
        var directory = project.PagesDirectory;
        var matcher = new Matcher(StringComparison.OrdinalIgnoreCase);
        matcher.AddIncludePatterns(PageName.Extensions.Select(extension => $"**/*{extension}"));
        var files = Globs.Find(project.Files, directory, matcher, folder => !PageName.IsHidden(FilePath.Name(folder)));

        var layouts = new Dictionary<string, string>();
        foreach (var file in files.Where(file => PageName.IsLayout(FilePath.Relative(directory, file))))
        {
            if (!layouts.TryAdd(FilePath.Directory(file), file)) Duplicate(file, layouts[FilePath.Directory(file)], "are both the layout of their folder");
        }

        var byShape = new Dictionary<string, Route>();
        foreach (var file in files.Where(file => PageName.IsPage(FilePath.Relative(directory, file))))
        {
            var (path, fault) = PageName.ToRoute(FilePath.Relative(directory, file));
            if (path is null) bag.Error(RouteErrors.BadName, new(file), $"The page's name gives no route. {fault}");
            else if (!byShape.TryAdd(ShapeOf(path), new(path, file, [.. LayoutsAround(file)]))) Duplicate(file, byShape[ShapeOf(path)].File, $"both give the route {path}");
        }
        return new(project, [.. byShape.Values.OrderBy(route => route.Path, StringComparer.Ordinal)]);

        IEnumerable<string> LayoutsAround(string path) => path == directory || FilePath.Directory(path) is not { } folder
            ? []
            : layouts.TryGetValue(folder, out var layout) ? LayoutsAround(folder).Append(layout) : LayoutsAround(folder);

        void Duplicate(string file, string other, string clash) =>
            bag.Error(RouteErrors.Duplicate, new(file), $"{project.NameOf(other)} and {project.NameOf(file)} {clash}.", "Rename or remove one of them.");
    }

    /// <summary>The text of <c>virtual:sigpro-routes</c>.</summary>
    public string ToModule()
    {
        string Load(string file) => $"() => import({Json.Quote(project.SpecifierOf(file))})";

        var text = new StringBuilder();
        var layouts = Routes.SelectMany(route => route.Layouts).Distinct().ToList();
        if (layouts.Count > 0) text.Append("import { layout } from \"sigpro/core\";\n\n");
        text.AppendJoin("", layouts.Select((file, index) => $"const layout{index} = layout({Load(file)});\n"));
        text.Append("export const routes = [\n");
        foreach (var route in Routes)
        {
            var around = route.Layouts.Count == 0 ? "" : $", layouts: [{string.Join(", ", route.Layouts.Select(file => $"layout{layouts.IndexOf(file)}"))}]";
            text.AppendJoin("", "  { path: ", Json.Quote(route.Path), ", component: ", Load(route.File), around, " },\n");
        }
        return text.Append("];\n").ToString();
    }

    // The names of parameters make no difference to what a route matches.
    private static string ShapeOf(string path) => string.Join('/', path.Split('/').Select(segment => segment is [':' or '*', ..] ? segment[..1] : segment));
}
