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
        if (BuildBundle(entries.Roots, options) is not { } bundle)
            return null;
        Manifest manifest = profile.Stage("render pages", () => EntryFiles.Render(entries, bundle, assets, project));
        return bag.HasErrors
            ? null
            : new([.. assets.Files.OrderBy(file => file.Name, StringComparer.Ordinal)], manifest);
    }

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
        ChunkPlan plan = profile.Stage("chunk", () => Chunker.Plan(linker, roots, format.Minify));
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

        ChunkCode[] codes = profile
            .ForEach(plan.Chunks)
            .Stage("lower", chunk => ChunkTree.Lower(chunk, references, format, project))
            .Stage("minify", tree => format.Minify ? tree.Minify() : tree)
            .Stage("rename", tree => tree.Rename())
            .Stage("print", tree => tree.Print())
            .Run();
        OutputFile[] scripts = profile.Stage("hash", () => ScriptFiles.Name(bundle, codes));
        assets.AddRange(scripts);
        return bundle;
    }

    // A worker has a global scope of its own and no document, so it is a bundle of its own.
    private string? BuildWorker(string path) =>
        BuildBundle([new(new(path), RootKind.Program)], options with { IsForPage = false, IsScript = false })
            is { } bundle
            ? bundle.FileOf(bundle.Roots[0])
            : null;
}
