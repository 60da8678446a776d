using System.Collections.Concurrent;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Modules;

/// <summary>Every module that some entries reach, loaded on all cores.</summary>
internal sealed class ModuleGraph
{
    private readonly ConcurrentDictionary<ModuleId, Module?> loaded = [];
    private readonly Dictionary<ModuleId, ModuleId?> importers = [];
    private readonly List<Module> modules = [];

    private ModuleGraph() => Exports = new(Find);

    /// <summary>Breadth first from the entries, so the order does not depend on thread timing.</summary>
    public IReadOnlyList<Module> Modules => modules;

    public ExportResolver Exports { get; }

    /// <summary>Loads all that can be loaded, and reports every fault on the way.</summary>
    public static ModuleGraph Load(IReadOnlyList<ModuleId> entries, LoadContext context) =>
        Workers.Run(() =>
        {
            var graph = new ModuleGraph();
            var faults = new DiagnosticBag();
            var loading = context with { Bag = faults };
            Workers.Drain(entries.Where(entry => graph.loaded.TryAdd(entry, null)).ToList(), (id, add) =>
            {
                if (context.Kinds.Load(id, loading) is not { } module)
                    return;
                graph.loaded[id] = module;
                foreach (var next in module.Dependencies)
                {
                    if (!graph.loaded.ContainsKey(next) && graph.loaded.TryAdd(next, null))
                        add(next);
                }
            });
            graph.Order(entries);
            graph.Exports.Check(graph.modules, faults);
            context.Bag.AddRange(faults.ToList().Select(fault => graph.WithChain(context.Project, fault)));
            return graph;
        });

    public Module? Find(ModuleId id) => loaded.GetValueOrDefault(id);

    /// <summary>The shortest way from an entry to the module, both included.</summary>
    public List<ModuleId> ChainTo(ModuleId id)
    {
        var chain = new List<ModuleId>();
        for (ModuleId? link = id; link is { } current; link = importers[current])
            chain.Add(current);
        chain.Reverse();
        return chain;
    }

    private void Order(IReadOnlyList<ModuleId> entries)
    {
        var waiting = new Queue<ModuleId>(entries.Where(entry => importers.TryAdd(entry, null)));
        while (waiting.TryDequeue(out var id))
        {
            if (Find(id) is not { } module)
                continue;
            modules.Add(module);
            foreach (var next in module.Dependencies)
            {
                if (importers.TryAdd(next, id))
                    waiting.Enqueue(next);
            }
        }
    }

    // A user cannot mend a package, but can stop importing it.
    private Diagnostic WithChain(Project project, Diagnostic fault)
    {
        if (
            fault.Number is not (ResolveErrors.NodeBuiltIn or ParseErrors.UnknownKind)
            && !ModuleId.IsPackagePath(fault.Place.File)
        )
            return fault;
        if (importers.Keys.FirstOrDefault(id => id.Path == fault.Place.File) is not { Path: not null } faulty)
            return fault;
        var chain =
            $"Imported through: {string.Join(" → ", ChainTo(faulty).Select(id => project.NameOf(id.Path)).Distinct())}";
        return fault with { Hint = fault.Hint is null ? chain : $"{chain}\n{fault.Hint}" };
    }
}
