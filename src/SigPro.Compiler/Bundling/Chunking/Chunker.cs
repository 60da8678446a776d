using System.Collections.Frozen;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core;
using SigPro.Compiler.JavaScript;
using SigPro.Compiler.JavaScript.Syntax;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling.Chunking;

/// <summary>
/// Groups live modules into chunks by the set of roots that run them, so that no code is there twice and no root loads
/// what it does not need.
/// </summary>
internal sealed class Chunker
{
    private readonly Linker linker;
    private readonly IReadOnlyList<Root> roots;
    private readonly UnitFacts facts;
    private readonly RunOrders orders;
    private readonly HashSet<Unit> pinned = [];

    private Chunker(Linker linker, IReadOnlyList<Root> roots, UnitFacts facts, RunOrders orders)
    {
        this.linker = linker;
        this.roots = roots;
        this.facts = facts;
        this.orders = orders;
    }

    public static ChunkPlan Plan(
        Linker linker,
        IReadOnlyList<Root> roots,
        bool shortNames,
        IReadOnlySet<string> sheetsApart
    )
    {
        var facts = new UnitFacts(linker);
        var chunker = new Chunker(linker, roots, facts, new RunOrders(facts, roots));
        var grouping = Workers.RunAsync(() => chunker.GroupStyles(sheetsApart));
        var (all, scheduler) = chunker.GroupScripts();
        var files = chunker.Connect(all, scheduler);
        var chunks = files.SelectMany(file => file.Closure()).Distinct().ToList();
        foreach (var chunk in chunks)
            NameExports(chunk, shortNames);
        var styles = grouping.GetAwaiter().GetResult();
        var filesByRoot = roots
            .Index()
            .ToDictionary(
                item => item.Item,
                item => new RootFiles(files[item.Index], styles[item.Index], [.. chunker.orders.Dominators[item.Item]])
            );
        return new(chunks, filesByRoot);
    }

    // For each module, the indexes of the roots that run it.
    private static Dictionary<Unit, BitSet> RootSets(IReadOnlyList<List<Unit>> runs) =>
        runs.SelectMany((run, index) => run.Select(unit => (Unit: unit, Root: index)))
            .GroupBy(pair => pair.Unit, pair => pair.Root)
            .ToDictionary(group => group.Key, group => new BitSet([.. group]));

    // The names depend on the chunk's own exports alone, so that its bytes do not change with its importers.
    private static void NameExports(Chunk chunk, bool shortNames)
    {
        const string Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
        var places = chunk.Units.Index().ToDictionary(item => item.Item, item => item.Index);
        var taken = new HashSet<string>();
        foreach (
            var (index, symbol) in chunk
                .Exports.Keys.OrderBy(symbol => places[symbol.Unit])
                .ThenBy(symbol => symbol.Symbol)
                .ToList()
                .Index()
        )
        {
            var name = shortNames
                ? $"{Letters[index % Letters.Length]}{(index < Letters.Length ? "" : index / Letters.Length)}"
                : symbol.Name;
            chunk.Exports[symbol] =
                name != "then" && Identifiers.IsPortableName(name) && taken.Add(name) ? name : $"_{index}$";
        }
    }

    // Every sheet can override those before it, so all of them keep their order.
    private IReadOnlyList<List<Chunk>> GroupStyles(IReadOnlySet<string> apart)
    {
        var runs = roots
            .Select(root =>
                orders.Of(root, FrozenSet<Unit>.Empty).FindAll(unit => unit.Module.Kind == ModuleKind.Style)
            )
            .ToList();
        var sets = RootSets(runs);
        return Scheduler
            .Run([.. runs.Select(run => Scheduler.StepsOf(run, _ => EffectLevel.Writes, _ => []))], unit =>
                (Roots: sets[unit], Alone: apart.Contains(unit.Module.Id.Path) ? unit : null)
            )
            .Orders;
    }

    private (List<Root> All, Scheduler Scheduler) GroupScripts()
    {
        var cycles = facts
            .Cycles.Where(cycle => cycle.Count > 1 && cycle.Exists(unit => unit.IsIncluded))
            .Distinct()
            .ToList();
        pinned.UnionWith(cycles.Where(cycle => !facts.Waits[cycle[0].Index].IsEmpty).SelectMany(cycle => cycle));
        while (true)
        {
            List<Root> all =
            [
                .. roots,
                .. pinned.OrderBy(unit => unit.Index).Select(unit => new Root(unit, RootKind.Pinned)),
            ];
            var scheduler = Schedule(all);
            // In a cycle of files, the way in decides the order. Only files that mirror the modules get that right for
            // every root.
            var spread = cycles
                .Where(cycle =>
                    !pinned.Contains(cycle[0])
                    && cycle.Select(unit => scheduler[unit]).OfType<Chunk>().Distinct().Count() > 1
                )
                .ToList();
            foreach (var unit in pinned)
                unit.IsInFileCycle = true;
            if (spread.Count == 0)
                return (all, scheduler);
            pinned.UnionWith(spread.SelectMany(cycle => cycle));
        }
    }

    private Scheduler Schedule(List<Root> all)
    {
        var runs = Workers.Map(all, root =>
            orders.Of(root, pinned).FindAll(unit => pinned.Contains(unit) || UnitFacts.HasCode(unit))
        );
        var sets = RootSets(runs);
        var cacheGroups = CacheGroupsOf(all, runs, sets);
        ChunkKey KeyOf(Unit unit)
        {
            if (pinned.Contains(unit) || NeedsOwnScope(unit))
                return new(Alone: unit);
            var waits = facts.Waits[unit.Index];
            return new(sets[unit], cacheGroups.GetValueOrDefault(unit), waits.IsEmpty ? BitSet.Empty : new(waits));
        }

        return Scheduler.Run(Workers.Map([.. all.Zip(runs)], pair => StepsOf(pair.First, pair.Second)), KeyOf);
    }

    // A direct eval sees the names around it, so its module must not share a file with others.
    private bool NeedsOwnScope(Unit unit) =>
        unit.Module is { Kind: ModuleKind.Script, Bindings.ContainsEval: true, Id.IsInPackage: false }
        && facts.Cycles[unit.Index].Count == 1;

    private Dictionary<Unit, CacheGroup> CacheGroupsOf(List<Root> all, List<Unit>[] runs, Dictionary<Unit, BitSet> sets)
    {
        var onlyRoot = all.Select((_, index) => new BitSet(index)).ToArray();
        var usedByOthers = new HashSet<Unit>();
        void NoteUses(BitSet users, IEnumerable<Unit> used) =>
            usedByOthers.UnionWith(used.Where(unit => !users.Equals(sets.GetValueOrDefault(unit))));
        foreach (var (unit, users) in sets)
            NoteUses(users, facts.Needs[unit.Index]);
        foreach (var (index, root) in all.Index())
            NoteUses(onlyRoot[index], SymbolsOf(root.Exports.Values).Select(symbol => symbol.Unit));

        var groups = Workers.Map([.. all.Index().Where(root => GainsByCacheGroups(root.Item))], root =>
        {
            var own = runs[root.Index].FindAll(unit => sets[unit].Equals(onlyRoot[root.Index]));
            return CacheGroups.Assign(own, usedByOthers.Contains, facts);
        });
        return groups.SelectMany(assigned => assigned).ToDictionary();
    }

    // Cache groups cost a file, and keep an edit to one lazy chunk from renaming another. So they pay only where there
    // are two, or where lazy chunks cannot import from the root's own file anyway: its exports are fixed, or it may be
    // awaiting them.
    private bool GainsByCacheGroups(Root root)
    {
        var mayAwait = root.Unit.Module.Syntax.HasTopLevelAwait || !facts.Waits[root.Unit.Index].IsEmpty;
        return root.Kind != RootKind.Program || mayAwait || orders.LoadedFrom(root).Skip(1).Any();
    }

    private List<Step> StepsOf(Root root, List<Unit> run)
    {
        var pins = run.FindAll(pinned.Contains);
        IEnumerable<Unit> Needs(Unit unit) =>
            unit == root.Unit
                ? run.Where(other => facts.Cycles[other.Index] != facts.Cycles[unit.Index] || pinned.Contains(other))
                : facts
                    .Needs[unit.Index]
                    .Where(other => facts.Cycles[other.Index] != facts.Cycles[unit.Index])
                    .Concat(pins)
                    .Concat(facts.Waits[unit.Index].Select(index => linker.Units[index]));
        return Scheduler.StepsOf(
            run,
            unit => pinned.Contains(unit) ? EffectLevel.Writes : facts.EffectLevels[unit.Index],
            Needs
        );
    }

    /// <summary>Gives each root its file, and each chunk its imports.</summary>
    private List<Chunk> Connect(List<Root> all, Scheduler scheduler)
    {
        var runners = scheduler.Orders.SelectMany(order => order).CountBy(chunk => chunk).ToDictionary();
        var uses = Workers
            .Map([.. runners.Keys], chunk => (chunk, SymbolsOf(chunk.Units.SelectMany(unit => unit.LiveLinks))))
            .ToDictionary();
        var exporters = uses.SelectMany(use =>
                use.Value.Select(symbol => scheduler[symbol.Unit]).Where(exporter => exporter != use.Key)
            )
            .ToHashSet();
        exporters.UnionWith(
            all.Zip(scheduler.Orders)
                .SelectMany(pair =>
                    SymbolsOf(pair.First.Exports.Values)
                        .Select(symbol => scheduler[symbol.Unit])
                        .Where(exporter => exporter != pair.Second.LastOrDefault())
                )
        );

        var files = new List<Chunk>();
        foreach (var (root, order) in all.Zip(scheduler.Orders))
        {
            // The root's last chunk can be its file if no other root runs it, and it exports nothing but what the root
            // does.
            var last = order.LastOrDefault();
            var isOwn =
                last is not null
                && runners[last] == 1
                && !pinned.Contains(last.Units[0])
                && (root.Kind == RootKind.Program || !exporters.Contains(last));
            var file = isOwn || root.Kind == RootKind.Pinned ? last! : new([]);
            foreach (var earlier in order.Where(chunk => chunk != file))
                file.Imports.TryAdd(earlier, []);
            if (root.Kind == RootKind.Pinned)
                continue;
            file.Root = root;
            uses[file] = [.. uses.GetValueOrDefault(file, []).Union(SymbolsOf(root.Exports.Values))];
            files.Add(file);
        }

        foreach (var (chunk, symbols) in uses)
        {
            var awaited = chunk
                .Units.Where(unit => !facts.Waits[unit.Index].IsEmpty && !pinned.Contains(unit))
                .SelectMany(unit => facts.Waits[unit.Index])
                .Select(index => scheduler[linker.Units[index]]);
            foreach (var other in awaited.OfType<Chunk>().Where(other => other != chunk))
                chunk.Imports.TryAdd(other, []);
            foreach (var symbol in symbols)
            {
                if (scheduler[symbol.Unit] is not { } exporter || exporter == chunk)
                    continue;
                chunk.Imports.TryAdd(exporter, []);
                chunk.Imports[exporter].Add(symbol);
                exporter.Exports.TryAdd(symbol, "");
            }
        }
        return files;
    }

    private static List<SymbolRef> SymbolsOf(IEnumerable<Link> links) =>
        [.. links.Select(link => link.Symbol).OfType<SymbolRef>().Distinct()];

    /// <summary>Modules with equal keys start out in one chunk.</summary>
    /// <param name="Roots">The roots that run them.</param>
    /// <param name="Group">See <see cref="CacheGroups"/>.</param>
    /// <param name="Waits">The modules with a top-level await that they wait for.</param>
    /// <param name="Alone">The module itself, when it needs a file of its own.</param>
    private readonly record struct ChunkKey(
        BitSet? Roots = null,
        CacheGroup Group = default,
        BitSet? Waits = null,
        Unit? Alone = null
    );
}
