using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Html;

namespace SigPro.Compiler.Bundling;

/// <summary>Runs the stages of a production build, in memory: load, link, shake, chunk, minify, print.</summary>
internal sealed class Bundler
{
    private readonly Project project;
    private readonly ModuleLoader loader;
    private readonly DiagnosticBag bag;
    private readonly Assets assets;
    private readonly HashSet<string> inputs = [];
    private readonly Dictionary<string, string?> workerFiles = [];

    private Bundler(Project project, ModuleLoader loader, bool minify, DiagnosticBag bag) =>
        (this.project, this.loader, this.bag, assets) = (project, loader, bag, new(project, minify, bag));

    /// <summary>Null when the bag has errors.</summary>
    public static BuildOutput? Build(
        Project project,
        BuildOptions options,
        DiagnosticBag bag,
        ModuleLoader? loader = null
    ) =>
        Workers.Run(() =>
            new Bundler(project, loader ?? new(project, remembersScripts: true), options.Minify, bag).Build(options)
        );

    private BuildOutput? Build(BuildOptions options)
    {
        var entries = options.Entries.Distinct().Where(Exists).ToList();
        var pages = entries
            .Where(id => HtmlPage.IsHtml(id.Path))
            .Select(id => HtmlPage.Load(project, id.Path, bag))
            .OfType<HtmlPage>()
            .ToList();
        var sheets = entries.FindAll(id => FilePath.Extension(id.Path) == ".css");
        assets.ClassSources.AddRange(pages.Select(page => page.Source));

        var scripts = entries
            .Except(sheets)
            .Where(id => !HtmlPage.IsHtml(id.Path))
            .Select(id => (id, RootKind.Library));
        var pageRoots = pages.Select(page => (new ModuleId(page.Source.Path, Queries.Page), RootKind.Program));
        if (Bundle([.. pageRoots, .. scripts], options, null) is not var (roots, files))
            return null;

        var manifest = new Manifest();
        files.AddTo(manifest);
        foreach (var (page, root) in pages.Zip(roots))
        {
            var name = FilePath.IsInside(project.Root, page.Source.Path)
                ? project.NameOf(page.Source.Path)
                : FilePath.Name(page.Source.Path);
            var script = page.Imports.All(import => import.IsStyle) ? null : files.NameOf(root);
            assets.Add(PageFile.Write(name, page, assets, script, files.PreloadsOf(root), files.StylesOf(root)));
        }
        foreach (var path in sheets.Select(id => id.Path))
        {
            manifest.Records[project.NameOf(path)] = new(assets.NameOf(path))
            {
                Source = project.NameOf(path),
                IsEntry = true,
                Base = project.HasRelativeBase ? null : project.Base,
            };
        }
        foreach (var (path, name) in assets.Sources)
            manifest.Records.TryAdd(project.NameOf(path), new(name) { Source = project.NameOf(path) });

        assets.AddLicenceFile();
        assets.Add(manifest.ToFile());
        inputs.UnionWith(assets.Sources.Select(source => source.Path));
        if (bag.HasErrors)
            return null;
        return new(
            [.. assets.Files.OrderBy(file => file.Name, StringComparer.Ordinal)],
            manifest,
            [.. inputs.Order(StringComparer.Ordinal)]
        );
    }

    private bool Exists(ModuleId entry)
    {
        if (project.Files.Kind(entry.Path) == FileKind.File || (loader.Given?.ContainsKey(entry.Path) ?? false))
            return true;
        var near = Spelling.Suggest(
            FilePath.Name(entry.Path),
            project.Files.List(FilePath.Directory(entry.Path)).Select(other => other.Name)
        );
        bag.Error(
            HtmlErrors.MissingEntry,
            new(entry.Path),
            "This entry does not exist.",
            near ?? "Create it, or name the entries with --entry or in sigpro.json."
        );
        return false;
    }

    private (List<Root> Roots, ChunkFiles Files)? Bundle(
        List<(ModuleId Id, RootKind Kind)> entries,
        BuildOptions options,
        string? worker
    )
    {
        var graph = ModuleGraph.Load(project, loader, entries.ConvertAll(entry => entry.Id), bag);
        if (bag.HasErrors)
            return null;
        inputs.UnionWith(graph.Modules.SelectMany(module => module.Files));

        var linker = new Linker(project, graph);
        var roots = new TreeShaker(linker).Shake(
            entries.ConvertAll(entry => new Root(linker[entry.Id], entry.Kind)),
            bag
        );
        var plan = Chunker.Plan(linker, roots, options.Minify);
        var live = linker.Units.Where(UnitFacts.HasCode).ToList();
        CheckFormat(live, plan, options);
        foreach (var module in live.Select(unit => unit.Module))
        {
            foreach (var licence in module.Script.Text.Licences)
                assets.AddLicence(module.Id.Path, licence);
        }
        // Of the runtime, only the components that are used add classes.
        assets.ClassSources.AddRange(
            linker
                .Units.Where(unit =>
                    unit.Module.Kind == ModuleKind.Script
                    && (!EmbeddedRuntime.Contains(unit.Module.Id.Path) || UnitFacts.HasCode(unit))
                )
                .Select(unit => unit.Module.Source.Original)
        );

        var workers = live.SelectMany(WorkersOf)
            .DistinctBy(use => use.Path)
            .ToDictionary(
                use => use.Path,
                use => use.Path == worker ? null : BundleWorker(use.Path, use.Place, options)
            );
        return bag.HasErrors ? null : (roots, new ChunkFiles(project, graph, plan, assets, options, workers));
    }

    private IEnumerable<(string Path, Place Place)> WorkersOf(Unit unit) =>
        from record in unit.Module.Syntax.Records.Index()
        where
            record.Item.Kind == ImportKind.Worker
            && unit.Module.Targets[record.Index] is { } id
            && !project.IsPublic(id.Path)
        select (
            unit.Module.Targets[record.Index]!.Value.Path,
            unit.Module.Source.Locate(record.Item.Literal.Start, record.Item.Literal.End)
        );

    // A worker has a global scope of its own and no document, so it is a bundle of its own.
    private string? BundleWorker(string path, Place place, BuildOptions options)
    {
        if (workerFiles.TryAdd(path, null))
        {
            var bundle = Bundle(
                [(new(path), RootKind.Program)],
                options with
                {
                    IsForPage = false,
                    IsScript = false,
                },
                path
            );
            return workerFiles[path] = bundle is var (roots, files) ? files.NameOf(roots[0]) : "";
        }
        if (workerFiles[path] is null)
            bag.Error(
                LinkErrors.WorkerCycle,
                place,
                $"The worker {project.NameOf(path)} is started by a worker that it starts itself."
            );
        return workerFiles[path];
    }

    private void CheckFormat(List<Unit> live, ChunkPlan plan, BuildOptions options)
    {
        foreach (var module in live.Select(unit => unit.Module).Where(module => module.Bindings.Scopes[0].ContainsWith))
        {
            bag.Error(
                ParseErrors.Syntax,
                new(module.Id.Path),
                "The file has a \"with\" statement, which cannot run in an ES module.",
                "Put it in public/, and load it with a script tag."
            );
        }
        if (!options.IsScript)
            return;
        var needsModule = live.Find(unit =>
            unit.Module.Syntax.HasTopLevelAwait
            || unit.Externals.Length > 0
            || unit.LiveParts.Any(part => part.Records.Count > 0)
        ) ?? (plan.Chunks.Count > options.Entries.Count ? plan.Chunks[0].Namesake : null);
        if (needsModule is null)
            return;
        bag.Error(
            LinkErrors.NeedsModule,
            new(needsModule.Module.Id.Path),
            "A classic script is one file, with no import(), top-level await, external import or import.meta.url, "
                + "and shares no code with other entries."
        );
    }
}
