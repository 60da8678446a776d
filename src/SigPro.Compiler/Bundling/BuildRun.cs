using SigPro.Compiler.Bundling.Chunking;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Styles;

namespace SigPro.Compiler.Bundling;

/// <summary>
/// The stages of one build, in order. Each takes what the ones before it gave, and <c>--profile</c> shows its cost.
/// </summary>
internal sealed class BuildRun(BuildOptions options, StyleCompiler styles, LoadContext context)
{
    private readonly Project project = context.Project;
    private readonly DiagnosticBag bag = context.Bag;
    private readonly Profile profile = options.Profile;
    private readonly Assets assets = new(styles, options.Minify, context);
    private readonly WorkerBundles workers = new(context);

    public BuildOutput? Run()
    {
        Entries entries = profile.Stage("read entries", () => Entries.Read(options.Entries, context));
        assets.ClassSources.AddRange(entries.Pages.Select(page => page.Source));
        assets.WebManifests.AddRange(entries.Pages.SelectMany(page => page.Manifests));
        assets.SheetsApart = entries.SheetsApart;
        if (BuildBundle(entries.Roots, options) is not { } bundle)
            return null;
        Manifest manifest = profile.Stage("render pages", () => EntryFiles.Render(entries, bundle, assets, project));
        return bag.HasErrors
            ? null
            : new([.. assets.Files.OrderBy(file => file.Name, StringComparer.Ordinal)], manifest);
    }

    /// <summary>Bundles the one entry as a worker, and gives all the files of that.</summary>
    public List<OutputFile>? RunForWorker() =>
        BuildWorker(options.Entries[0].Path, isClassic: false) is null ? null : [.. assets.Files];

    // It runs once for the entries, and once more for each worker.
    private Bundle? BuildBundle(IReadOnlyList<EntryRoot> entries, BuildOptions format)
    {
        ModuleGraph graph = profile.Stage("load", () =>
            ModuleGraph.Load([.. entries.Select(entry => entry.Id)], context)
        );
        if (bag.HasErrors)
            return null;

        Linker linker = profile.Stage("link", () => Linker.Run(graph, context.Resolver.Packages));
        List<Root> roots = profile.Stage("shake", () => TreeShaker.Shake(linker, entries, bag));
        ChunkPlan plan = profile.Stage("chunk", () => Chunker.Plan(linker, roots, format.Minify, assets.SheetsApart));
        FormatCheck.Run(linker.Units, plan, format, bag);
        assets.AddLicencesAndClassSources(linker.Units);

        Dictionary<string, string?> workerFiles = workers.Build(linker.Units, BuildWorker);
        if (bag.HasErrors)
            return null;

        var sources = new SourceNames(project, graph);
        Dictionary<Chunk, string> styleFiles = profile.Stage("render styles", () =>
            StyleFiles.Render(plan, assets, sources)
        );
        var bundle = new Bundle(roots, plan, new ChunkNames(plan.Chunks, format.FileNames), styleFiles, sources);
        var references = new FileReferences(bundle, assets, workerFiles, format.IsForPage, project);

        // Minifying needs to know what the other chunks read, so all of them wait once.
        ChunkTree[] trees = profile
            .ForEach(plan.Chunks)
            .Stage("lower", chunk => ChunkTree.Lower(chunk, references, format, project))
            .Stage("minify", tree => format.Minify ? tree.Analyze() : tree)
            .Run();
        ChunkTree.ShareNameReads(trees);
        ChunkCode[] codes = profile
            .ForEach(trees)
            .Stage("minify", tree => tree.Minify())
            .Stage("rename", tree => tree.Rename())
            .Stage("print", tree => tree.Print())
            .Run();
        OutputFile[] scripts = profile.Stage("hash", () => ScriptFiles.Name(bundle, codes));
        assets.AddRange(scripts);
        return bundle;
    }

    // A worker has a global scope of its own and no document, so it is a bundle of its own.
    private string? BuildWorker(string path, bool isClassic)
    {
        if (isClassic && ClassicWorkers.AsWritten(path, context) is { } script)
            return assets.Add(script);
        if (
            BuildBundle([new(new(path), RootKind.Program)], options with { IsForPage = false, IsScript = false })
            is not { } bundle
        )
            return null;

        var name = bundle.FileOf(bundle.Roots[0]);
        if (isClassic)
            ClassicWorkers.Check(path, assets.Files.First(file => file.Name == name), bag);
        return name;
    }
}
