using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Bundling.Shaking;
using SigPro.Compiler.Core;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling.Chunking;

/// <summary>For each root, the modules that it has to run, in the order in which a browser would run them unbundled.</summary>
internal sealed class RunOrders
{
    private readonly UnitFacts facts;
    private readonly Dictionary<Root, HashSet<Unit>> claims;

    public RunOrders(UnitFacts facts, IReadOnlyList<Root> roots)
    {
        this.facts = facts;
        claims = roots.Zip(Workers.Map(roots, Claim)).ToDictionary();
        Above = FindAbove(roots);
    }

    /// <summary>For each root, the roots that every way to it passes through.</summary>
    public Dictionary<Root, HashSet<Root>> Above { get; }

    /// <summary>Leaves out what has surely run before. A pinned module stands for all that it imports.</summary>
    public List<Unit> Of(Root root, IReadOnlySet<Unit> pinned)
    {
        var (order, seen) = (new List<Unit>(), new HashSet<Unit>());
        var claimedAbove = root.Kind == RootKind.Pinned ? [] : Above[root].Select(above => claims[above]).ToList();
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
                        : claims[root].Contains(unit) && !HasRun(unit, claimedAbove)
                );
            if (runsHere)
                order.Add(unit);
        }
    }

    // A module that awaits may still be running when the import() starts.
    private bool HasRun(Unit unit, List<HashSet<Unit>> claimedAbove)
    {
        if (!facts.Waits[unit.Index].IsEmpty || unit.Module.Syntax.HasTopLevelAwait)
            return false;
        foreach (var claimed in claimedAbove)
        {
            if (claimed.Contains(unit))
                return true;
        }
        return false;
    }

    // Importing a module is not enough to need it: it must act, or hold something that is used.
    private HashSet<Unit> Claim(Root root)
    {
        var (claimed, passed) = (new HashSet<Unit>(), new HashSet<Unit>());
        Take(root.Unit);
        foreach (var link in root.Exports.Values.Where(link => link.Symbol is not null))
            Take(link.Symbol!.Value.Unit);
        foreach (var passer in facts.PassersOf(root.Exports.Values))
            Pass(passer);
        return claimed;

        void Pass(Unit unit)
        {
            if (!passed.Add(unit))
                return;
            if (unit.Module.Kind == ModuleKind.Style || unit.Externals.Length > 0 || unit.LiveImpact == Impact.Writes)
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
                foreach (var passer in facts.Passers[member.Index])
                    Pass(passer);
            }
        }
    }

    // Dominators, by the usual iteration. A root with no answer yet counts as being below everything.
    private Dictionary<Root, HashSet<Root>> FindAbove(IReadOnlyList<Root> roots)
    {
        var loaders = roots
            .SelectMany(root => root.Importers)
            .Distinct()
            .ToDictionary(unit => unit, unit => roots.Where(root => claims[root].Contains(unit)).ToList());
        var above = roots
            .Where(root => root.Kind != RootKind.Lazy)
            .ToDictionary(root => root, _ => new HashSet<Root>());
        for (var changed = true; changed; )
        {
            changed = false;
            foreach (var root in roots.Where(root => root.Kind == RootKind.Lazy))
            {
                HashSet<Root>? common = null;
                foreach (var loader in root.Importers.SelectMany(unit => loaders[unit]).Where(above.ContainsKey))
                {
                    if (common is null)
                        common = [loader, .. above[loader]];
                    else
                        common.RemoveWhere(other => other != loader && !above[loader].Contains(other));
                }
                common?.Remove(root);
                if (common is null || above.GetValueOrDefault(root)?.Count == common.Count)
                    continue;
                (above[root], changed) = (common, true);
            }
        }
        foreach (var root in roots)
            above.TryAdd(root, []);
        return above;
    }
}
