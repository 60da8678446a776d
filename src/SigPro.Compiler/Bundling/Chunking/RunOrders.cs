using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling.Chunking;

/// <summary>
/// For each root, the modules that it has to run, in the order in which a browser would run them unbundled.
/// </summary>
internal sealed class RunOrders
{
    private readonly UnitFacts facts;

    // For each root, the modules that it needs, whether or not another root has run them by then.
    private readonly Dictionary<Root, HashSet<Unit>> claims;

    // For each root, the roots whose code calls import() on it.
    private readonly Dictionary<Root, Root[]> loaders;

    public RunOrders(UnitFacts facts, IReadOnlyList<Root> roots)
    {
        this.facts = facts;
        claims = roots.Zip(Workers.Map(roots, Claim)).ToDictionary();
        var claimants = roots
            .SelectMany(root => root.Importers)
            .Distinct()
            .ToDictionary(unit => unit, unit => roots.Where(root => claims[root].Contains(unit)).ToList());
        loaders = roots.ToDictionary(
            root => root,
            root => root.Importers.SelectMany(unit => claimants[unit]).Distinct().ToArray()
        );
        Dominators = FindDominators(roots);
    }

    /// <summary>For each root, the roots that every way to it passes through.</summary>
    public Dictionary<Root, HashSet<Root>> Dominators { get; }

    /// <summary>The lazy roots that a root may load, directly or through one another.</summary>
    public IEnumerable<Root> LoadedFrom(Root root)
    {
        var found = new HashSet<Root>();
        var waiting = new Queue<Root>([root]);
        while (waiting.TryDequeue(out var loader))
        {
            foreach (var (loaded, itsLoaders) in loaders)
            {
                if (!itsLoaders.Contains(loader) || !found.Add(loaded))
                    continue;
                waiting.Enqueue(loaded);
                yield return loaded;
            }
        }
    }

    /// <summary>Leaves out what has surely run before. A pinned module stands for all that it imports.</summary>
    public List<Unit> Of(Root root, IReadOnlySet<Unit> pinned)
    {
        var order = new List<Unit>();
        var seen = new HashSet<Unit>();
        var claimedEarlier =
            root.Kind == RootKind.Pinned ? [] : Dominators[root].Select(dominator => claims[dominator]).ToList();
        Visit(root.Unit);
        return order;

        void Visit(Unit unit)
        {
            if (!seen.Add(unit))
                return;
            if (!pinned.Contains(unit) || (root.Kind == RootKind.Pinned && unit == root.Unit))
            {
                foreach (var earlier in unit.Before)
                    Visit(earlier);
            }
            var runsHere =
                pinned.Contains(unit)
                || (
                    root.Kind == RootKind.Pinned
                        ? unit.IsIncluded
                        : claims[root].Contains(unit) && !HasRun(unit, claimedEarlier)
                );
            if (runsHere)
                order.Add(unit);
        }
    }

    // A module that awaits may still be running when the import() starts.
    private bool HasRun(Unit unit, List<HashSet<Unit>> claimedEarlier)
    {
        if (!facts.Waits[unit.Index].IsEmpty || unit.Module.Syntax.HasTopLevelAwait)
            return false;
        foreach (var claimed in claimedEarlier)
        {
            if (claimed.Contains(unit))
                return true;
        }
        return false;
    }

    // Importing a module is not enough to need it: it must act, or hold something that is used.
    private HashSet<Unit> Claim(Root root)
    {
        var claimed = new HashSet<Unit>();
        var passed = new HashSet<Unit>();
        Take(root.Unit);
        foreach (var link in root.Exports.Values.Where(link => link.Symbol is not null))
            Take(link.Symbol!.Value.Unit);
        foreach (var reexporter in facts.ReexportersOf(root.Exports.Values))
            Pass(reexporter);
        return claimed;

        void Pass(Unit unit)
        {
            if (!passed.Add(unit))
                return;
            if (
                unit.Module.Kind == ModuleKind.Style
                || unit.Externals.Length > 0
                || unit.LiveEffectLevel == EffectLevel.Writes
            )
                Take(unit);
            foreach (var earlier in unit.Before)
            {
                if (earlier.HasSideEffects)
                    Pass(earlier);
            }
        }

        void Take(Unit unit)
        {
            if (claimed.Contains(unit))
                return;
            // A cycle stays together.
            var members = facts.Cycles[unit.Index].FindAll(member => member.IsIncluded);
            claimed.UnionWith(members);
            foreach (var member in members)
            {
                Pass(member);
                foreach (var needed in facts.Needs[member.Index])
                    Take(needed);
                foreach (var reexporter in facts.Reexporters[member.Index])
                    Pass(reexporter);
            }
        }
    }

    // Dominators, by the usual iteration. A root with no answer yet counts as being below everything.
    private Dictionary<Root, HashSet<Root>> FindDominators(IReadOnlyList<Root> roots)
    {
        var dominators = roots
            .Where(root => root.Kind != RootKind.Lazy)
            .ToDictionary(root => root, _ => new HashSet<Root>());
        for (var changed = true; changed; )
        {
            changed = false;
            foreach (var root in roots.Where(root => root.Kind == RootKind.Lazy))
            {
                HashSet<Root>? common = null;
                foreach (var loader in loaders[root].Where(dominators.ContainsKey))
                {
                    if (common is null)
                        common = [loader, .. dominators[loader]];
                    else
                        common.RemoveWhere(other => other != loader && !dominators[loader].Contains(other));
                }
                common?.Remove(root);
                if (common is null || dominators.GetValueOrDefault(root)?.Count == common.Count)
                    continue;
                dominators[root] = common;
                changed = true;
            }
        }
        foreach (var root in roots)
            dominators.TryAdd(root, []);
        return dominators;
    }
}
