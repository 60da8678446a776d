using System.Collections.Concurrent;
using System.Globalization;
using Acornima.Ast;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Assets;
using SigPro.Compiler.Sources.Html;
using SigPro.Compiler.Sources.Routes;
using SigPro.Compiler.Sources.Scripts;

namespace SigPro.Compiler.Modules;

/// <summary>Turns an id into a module, on any thread. Dev and build both load through here.</summary>
/// <param name="project">Settings and files.</param>
/// <param name="remembersScripts">For one build: a script that is both imported and required is parsed once. Otherwise every load reads the
/// disk.</param>
internal sealed class ModuleLoader(Project project, bool remembersScripts = false)
{
    private readonly ConcurrentDictionary<string, Lazy<ReadScript>> scripts = [];

    /// <summary>Texts by path, for scripts that are on no disk.</summary>
    public IReadOnlyDictionary<string, string>? Given { get; init; }

    /// <summary>Asked for each resolved import. With a URL for an answer, the import is left to the browser.</summary>
    public Func<ModuleId, string?>? ExternalUrl { get; init; }

    /// <summary>The module, even when some of its imports lead nowhere; null when its own text is at fault. The bag has every reason.</summary>
    public Module? Load(ModuleId id, DiagnosticBag bag) =>
        Workers.Run(() =>
        {
            var extension = FilePath.Extension(id.Path);
            if (id.Path == ModuleId.Routes.Path)
                return Generate(
                    id,
                    RouteTable.Scan(project, bag).ToModule(),
                    bag,
                    directories: [project.PagesDirectory]
                );
            if (id.Has(Queries.Page))
                return HtmlPage.Load(project, id.Path, bag) is { } page
                    ? Generate(id, GeneratedCode.Imports(project, page.Imports.Select(import => import.Id)), bag)
                    : null;
            if (id.Has(Queries.Worker) || id.Has(Queries.SharedWorker))
            {
                return id.Has(Queries.Url)
                    ? LoadUrl(id, ImportKind.Worker, bag)
                    : Generate(
                        id,
                        GeneratedCode.Worker(id.Path, id.Has(Queries.Worker) ? "Worker" : "SharedWorker"),
                        bag
                    );
            }
            if (id.Has(Queries.Url))
                return LoadUrl(id, ImportKind.Url, bag);
            if (id.Has(Queries.Raw))
                return project.Files.ReadText(id.Path, bag) is { } text
                    ? Generate(id, GeneratedCode.Value(Json.Quote(text.Text)), bag)
                    : null;
            if (id.Has(Queries.Inline) && extension != ".css")
                return project.Files.ReadBytes(id.Path, bag) is { } bytes
                    ? Generate(id, GeneratedCode.DataUrl(id.Path, bytes), bag)
                    : null;
            var isScript =
                ScriptReader.IsScript(id.Path)
                || id.Query.StartsWith(Queries.Script, StringComparison.Ordinal)
                || (extension == "" && id.IsInPackage);
            if (isScript)
                return LoadScript(id, bag);
            if (id.Has(Queries.Require))
                return Generate(id, GeneratedCode.RequiredModule(id.Path, extension == ".css"), bag);
            if (extension == ".css")
                return LoadStyle(id, bag);
            if (extension is ".json" or ".jsonc")
                return LoadJson(id, bag);
            if (MediaTypes.Of(id.Path) is not null)
                return LoadUrl(id, ImportKind.Url, bag);

            bag.Error(
                ParseErrors.UnknownKind,
                new(id.Path),
                "A file of this kind cannot be imported as it is.",
                extension is ".scss" or ".sass" or ".less"
                    ? "Compile it to CSS first, and import that."
                    : "Add ?url to the import for its address, or ?raw for its text."
            );
            return null;
        });

    private Module? LoadScript(ModuleId id, DiagnosticBag bag)
    {
        var read =
            remembersScripts && !id.Query.StartsWith(Queries.Script, StringComparison.Ordinal)
                ? scripts.GetOrAdd(id.Path, _ => new(() => Read(id, bag))).Value
                : Read(id, bag);
        if (read.Script is not { } script)
            return null;
        if (read.IsCommonJs != id.Has(Queries.Require))
        {
            return read.IsCommonJs
                ? Generate(id, GeneratedCode.CommonJsImport(id.Path), bag, ModuleKind.CommonJsImport)
                : Generate(id, GeneratedCode.RequiredModule(id.Path, true), bag);
        }
        RouteTable.CheckDefaultExport(project, read, bag);
        return Finish(
            id,
            read.IsCommonJs ? ModuleKind.CommonJs : ModuleKind.Script,
            script,
            bag,
            null,
            read.Directories
        );
    }

    private ReadScript Read(ModuleId id, DiagnosticBag bag) =>
        ScriptReader.Read(
            project,
            id switch
            {
                _ when id.Path == ModuleId.Empty.Path => new(id.Path, ""),
                _ when Given?.GetValueOrDefault(id.Path) is { } text => new(id.Path, text),
                _ when id.Query.StartsWith(Queries.Script, StringComparison.Ordinal)
                        && int.TryParse(
                            id.Query[Queries.Script.Length..],
                            CultureInfo.InvariantCulture,
                            out var index
                        ) => HtmlPage.Load(project, id.Path, new())?.InlineScript(index) ?? new(id.Path, ""),
                _ => project.Files.ReadText(id.Path, bag),
            },
            bag
        );

    private Module? LoadStyle(ModuleId id, DiagnosticBag bag)
    {
        if (project.Styles.Load(id.Path, bag) is not { } sheet)
            return null;
        project.Styles.WarmUp(sheet);
        return id.Has(Queries.Inline) || id.Has(Queries.Sheet)
            ? Generate(id, GeneratedCode.StyleText(project, sheet, id.Has(Queries.Sheet), bag), bag, sheet: sheet)
            : Generate(id, GeneratedCode.StyleModule(project, sheet), bag, ModuleKind.Style, sheet);
    }

    private Module? LoadUrl(ModuleId id, ImportKind kind, DiagnosticBag bag)
    {
        if (Parse(id, GeneratedCode.Url(id.Path, project.HasRelativeBase), bag) is not { } script)
            return null;
        var records = script.Syntax.Records;
        if (script.Text.Program.Body[0] is ExportDefaultDeclaration { Declaration: StringLiteral literal })
            records.Add(new(kind, literal.Value, literal, literal));
        else
            records[0] = records[0] with { Kind = kind };
        return Finish(id, ModuleKind.Generated, script, bag, null, []);
    }

    private Module? Generate(
        ModuleId id,
        string code,
        DiagnosticBag bag,
        ModuleKind kind = ModuleKind.Generated,
        StyleSheet? sheet = null,
        string[]? directories = null
    ) => Parse(id, code, bag) is { } script ? Finish(id, kind, script, bag, sheet, directories ?? []) : null;

    private ModuleId?[] Externalize(ModuleId?[] targets) =>
        ExternalUrl is null
            ? targets
            : Array.ConvertAll(targets, target =>
                target is { IsExternal: false } id && ExternalUrl(id) is { } url ? new(url, IsExternal: true) : target
            );

    private Module? LoadJson(ModuleId id, DiagnosticBag bag)
    {
        if (JsonFile.Read(project.Files, id.Path, bag) is not { } json)
            return null;
        // The reader takes an empty text for {}, which suits settings but would hide a damaged data file.
        if (json.End > 0)
            return Generate(id, GeneratedCode.JsonModule(json), bag);
        bag.Error(FileErrors.BadJson, json.Place, "This is not valid JSON. The file holds no value.");
        return null;
    }

    private static ParsedScript? Parse(ModuleId id, string code, DiagnosticBag bag) =>
        ParsedScript.Parse(new(id.Path, code), asModule: true, bag);

    private Module Finish(
        ModuleId id,
        ModuleKind kind,
        ParsedScript script,
        DiagnosticBag bag,
        StyleSheet? sheet,
        IReadOnlyList<string> directories
    ) =>
        new()
        {
            Id = id,
            Kind = kind,
            Script = script,
            Targets = Externalize(new ImportTargets(project, id, kind, script, bag).Resolve()),
            ImportsAsNode =
                kind == ModuleKind.Script && id.IsInPackage && ScriptReader.IsDeclaredModule(project, id.Path),
            Style = kind == ModuleKind.Style ? sheet : null,
            Files = sheet?.Files ?? (id.IsGenerated ? [] : [id.Path]),
            Directories = directories,
        };
}
