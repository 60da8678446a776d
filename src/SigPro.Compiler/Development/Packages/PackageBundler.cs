using System.Collections.Concurrent;
using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Development.Hot;
using SigPro.Compiler.Modules;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Scripts;

namespace SigPro.Compiler.Development.Packages;

/// <summary>One run of the production bundler over the packages that the app imports.</summary>
internal sealed class PackageBundler(Workspace workspace)
{
    private readonly Project project = workspace.Project;
    private readonly ConcurrentDictionary<ModuleId, bool> externals = [];

    /// <summary>
    /// <paramref name="importerOf"/> names a file of the app that imports an entry, which is where the user can act on
    /// its errors.
    /// </summary>
    public static PackageBundle Build(
        Workspace served,
        string key,
        HashSet<ModuleId> entries,
        Func<ModuleId, string> importerOf
    )
    {
        // A fresh view of node_modules, which no watcher covers. With a relative base, assets are found under any
        // prefix.
        var workspace = served.Open(served.Options with { Base = "./" }, new());
        return Workers.Run(() => new PackageBundler(workspace).Build(key, entries, importerOf));
    }

    private PackageBundle Build(string key, HashSet<ModuleId> entries, Func<ModuleId, string> importerOf)
    {
        var bag = new DiagnosticBag();
        var files = new Dictionary<string, Body>();
        var good = entries.OrderBy(id => id.ToString(), StringComparer.Ordinal).ToList();
        var output = Bundle(good, bag);
        if (output is null)
        {
            // One package that cannot run in a browser must not take down the pages that do not use it.
            bag = new();
            good.RemoveAll(id =>
            {
                var faults = new DiagnosticBag();
                if (Bundle([id], faults) is not null)
                    return false;
                var origin = $"{importerOf(id)} imports this package.";
                var explained = faults
                    .ToList()
                    .Select(fault => fault with { Hint = $"{origin}\n{fault.Hint}".TrimEnd() })
                    .ToList();
                bag.AddRange(explained);
                var standIn = HotTransform.Broken(
                    DevUrls.Of(project, new(id, DevRole.Package)),
                    explained,
                    project.Root
                );
                files[standIn.Url] = Body.Of(standIn.Text.Text) with { Hash = standIn.Hash };
                return true;
            });
            output = good.Count > 0 ? Bundle(good, bag.HasErrors ? new() : bag) : null;
        }

        var inputs = workspace
            .Files.Inputs.Files.Where(path => !path.StartsWith(DevUrls.Own, StringComparison.Ordinal))
            .Select(InputStamp.Of);
        var bundle = new PackageBundle(key, entries, files, [], [.. externals.Keys], [.. inputs])
        {
            Diagnostics = bag.ToList(),
        };
        if (output is not null)
            bundle.AddFiles(output, DevUrls.Packages);
        return bundle;
    }

    private BuildOutput? Bundle(List<ModuleId> entries, DiagnosticBag bag)
    {
        var wrappers = new Dictionary<string, string>();
        var context = workspace.Context(bag) with
        {
            Kinds = workspace.Kinds.Prepend(new WrapperKind(wrappers)),
            ExternalUrl = ExternalUrl,
        };
        var graph = ModuleGraph.Load(entries, context);
        if (bag.HasErrors)
            return null;

        var names = new Dictionary<ModuleId, string>();
        foreach (var id in entries)
        {
            var name = $"{DevUrls.PackageName(project, id)}.js";
            var wrapper = WrapperOf(graph, graph.Find(id)!);
            if (wrapper is not null)
                wrappers[DevUrls.Packages + name] = wrapper;
            names[wrapper is null ? id : new(DevUrls.Packages + name)] = name;
        }
        return workspace.Bundler.Build(
            new([.. names.Keys])
            {
                Minify = false,
                IsForPage = false,
                FileNames = names,
            },
            context
        );
    }

    // The names of CommonJS are known only once it has run, so no module can export them. The hot-reload loader reads
    // them off the namespace.
    private string? WrapperOf(ModuleGraph graph, Module module)
    {
        if (graph.Exports.OpenSourcesOf(module).All(source => source.IsExternal))
            return null;
        var specifier = Json.Quote(
            project.SpecifierOf(module.Id.Path) + (module.Id.Query == "" ? "" : $"?{module.Id.Query}")
        );
        return $"export * as __namespace from {specifier};\n"
            + (module.Syntax.Exports.ContainsKey("default") ? $"export {{ default }} from {specifier};\n" : "");
    }

    // These must be in the page once, and the app may import them too.
    private string? ExternalUrl(ModuleId id)
    {
        var key = DevKey.OfImport(id, workspace.Kinds);
        var isShared =
            project.FileTypes.Is(id.Path, FileTraits.Style)
            || project.FileTypes.VirtualModules.Any(module => module.Path == id.Path);
        if (key.Role != DevRole.Runtime && !(isShared && id.Query == ""))
            return null;
        externals[id] = true;
        return HotUrls.Relative(DevUrls.Packages, DevUrls.Of(project, key));
    }

    /// <summary>Loads the wrappers, which are on no disk.</summary>
    private sealed class WrapperKind(Dictionary<string, string> textByPath) : ISourceKind
    {
        public bool Claims(ModuleId id, FileTypes types) => textByPath.ContainsKey(id.Path);

        public Module? Load(ModuleId id, LoadContext context) =>
            ScriptKind.Load(id, new(id.Path, textByPath[id.Path]), context);
    }
}
