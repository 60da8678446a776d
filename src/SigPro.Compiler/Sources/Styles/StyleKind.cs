using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Sources.Styles;

/// <summary>CSS files, with CSS modules and Tailwind.</summary>
internal sealed class StyleKind(StyleCompiler compiler) : IStyleKind
{
    // Marks the place of an asset's URL in a style sheet's text. CSS holds no NUL.
    private const char UrlMark = '\0';

    // These are listed only so that an import of one says what to do. A kind that compiles them takes them over.
    private static readonly string[] Uncompiled = [".scss", ".sass", ".less", ".styl"];

    public IReadOnlyList<FileType> FileTypes { get; } =
    [
        new(".css", FileTraits.Style | FileTraits.NamesNoClasses),
        .. Uncompiled.Select(extension => new FileType(extension, FileTraits.NamesNoClasses)),
    ];

    public SourceText? ReadCss(string path, LoadContext context) => context.Files.ReadText(path, context.Bag);

    public Module? Load(ModuleId id, LoadContext context)
    {
        if (!context.Project.FileTypes.Is(id.Path, FileTraits.Style))
        {
            context.ReportUnknownKind(id, "Compile it to CSS first, and import that.");
            return null;
        }
        if (StyleLoader.Load(id.Path, context) is not { } sheet)
            return null;
        compiler.WarmUp(sheet, context);
        return id.Has(Queries.Inline) || id.Has(Queries.Sheet)
            ? context.Generate(id, TextModule(sheet, id.Has(Queries.Sheet), context))
            : context.Generate(id, ClassNamesModule(sheet, context.Project), ModuleKind.Style, sheet);
    }

    // The host puts the sheet itself in the page.
    private static string ClassNamesModule(StyleSheet sheet, Project project)
    {
        var imports = GeneratedCode.Imports(project, sheet.Composes.Select(path => new ModuleId(path)));
        return sheet.ClassNames is { } names
            ? imports + GeneratedCode.Members(names.Select(pair => (pair.Key, Json.Quote(pair.Value))))
            : imports + "export {};\n";
    }

    // A sheet that is imported as text is not rendered with the graph, so its classes come from the scripts around it.
    private static IEnumerable<SourceText> ScriptsBeside(string path, LoadContext context)
    {
        bool IsSourceFolder(string folder) =>
            FilePath.Name(folder) is not (['.', ..] or "node_modules") && !context.Project.IsBuildOutput(folder);
        return context
            .Files.Walk(FilePath.Directory(path), IsSourceFolder)
            .Where(file => context.Project.FileTypes.Is(file, FileTraits.Script))
            .Select(file => context.Files.ReadText(file, new()))
            .OfType<SourceText>();
    }

    // a { background: url(./x.png) }  →  import asset0 from "/x.png?url";
    //                                    export default "a{background:url(" + asset0 + ")}";
    private string TextModule(StyleSheet sheet, bool asSheet, LoadContext context)
    {
        var assets = new List<string>();
        string Placeholder(string path)
        {
            assets.Add(path);
            return $"sigpro-asset-{assets.Count - 1}-";
        }

        var options = new RenderOptions
        {
            AssetUrl = Placeholder,
            Minify = !context.Project.IsDev,
            CandidateTexts = () => ScriptsBeside(sheet.Path, context),
        };
        var css = compiler.Render([sheet], options, context);
        var imports = "";
        foreach (var (index, path) in assets.Index())
        {
            css = css.Replace($"sigpro-asset-{index}-", $"{UrlMark}asset{index}{UrlMark}", StringComparison.Ordinal);
            imports +=
                $"import asset{index} from {Json.Quote($"{context.Project.SpecifierOf(path)}?{Queries.Url}")};\n";
        }
        var text = string.Join(
            " + ",
            css.Split(UrlMark).Select((part, index) => index % 2 == 0 ? Json.Quote(part) : part)
        );
        return asSheet
            ? $"{imports}const sheet = new CSSStyleSheet();\nsheet.replaceSync({text});\n{GeneratedCode.DefaultExport("sheet")}"
            : imports + GeneratedCode.DefaultExport(text);
    }
}
