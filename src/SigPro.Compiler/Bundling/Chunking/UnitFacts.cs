using System.Collections.Immutable;
using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core;
using SigPro.Compiler.JavaScript.Parsing;
using SigPro.Compiler.Modules;

namespace SigPro.Compiler.Bundling.Chunking;

/// <summary>
/// What chunking needs to know of each module once liveness is final. All arrays go by <see cref="Unit.Index"/>.
/// </summary>
internal sealed class UnitFacts
{
    private readonly Linker linker;
    private readonly int[] lowLink;
    private readonly int[] visitNumber;
    private readonly Stack<Unit> open = [];
    private int visits;

    public UnitFacts(Linker linker)
    {
        this.linker = linker;
        var units = linker.Units;
        lowLink = new int[units.Count];
        visitNumber = new int[units.Count];
        Cycles = new List<Unit>[units.Count];
        Waits = new ImmutableSortedSet<int>[units.Count];
        EffectLevels = [.. units.Select(EffectLevelOf)];
        Needs = Workers.Map(units, unit =>
            unit.LiveLinks.Select(link => link.Symbol?.Unit)
                .OfType<Unit>()
                .Where(other => other != unit)
                .Distinct()
                .ToArray()
        );
        Reexporters = Workers.Map(units, unit => ReexportersOf(unit.LiveLinks));

        var imported = units.SelectMany(unit => unit.Before).ToHashSet();
        foreach (var unit in units.Where(unit => visitNumber[unit.Index] == 0))
            FindCycles(unit, imported);
    }

    /// <summary>What running it does. Modules keep their order unless neither writes, or one does nothing.</summary>
    public EffectLevel[] EffectLevels { get; }

    /// <summary>The modules whose symbols it uses.</summary>
    public Unit[][] Needs { get; }

    /// <summary>The modules that pass those symbols on.</summary>
    public Unit[][] Reexporters { get; }

    /// <summary>The import cycle that it is part of; only itself when there is none.</summary>
    public List<Unit>[] Cycles { get; }

    /// <summary>The modules with a top-level await that it waits for, itself too.</summary>
    public ImmutableSortedSet<int>[] Waits { get; }

    public static bool HasCode(Unit unit) =>
        unit.Namespace is not null || unit.LiveParts.Length > 0 || (unit.IsIncluded && unit.Externals.Length > 0);

    public static bool LoadsLazily(Unit unit) =>
        unit.LiveParts.Any(part =>
            part.Records.Exists(use => unit.Module.Syntax.Records[use.Record].Kind == ImportKind.Dynamic)
        );

    public Unit[] ReexportersOf(IEnumerable<Link> links)
    {
        var reexporters = new HashSet<Unit>();
        foreach (var link in links)
        {
            for (var way = link.Way; way?.Through is { } module; way = way.Next)
                reexporters.Add(linker[module.Id]);
        }
        return [.. reexporters];
    }

    private static EffectLevel EffectLevelOf(Unit unit)
    {
        var level = unit.IsIncluded && unit.Externals.Length > 0 ? EffectLevel.Writes : unit.LiveEffectLevel;
        return level == EffectLevel.Writes && !unit.HasSideEffects ? EffectLevel.Reads : level;
    }

    // Tarjan's algorithm. It finishes a cycle after all that the cycle imports, so the waits of those are known by
    // then.
    private void FindCycles(Unit unit, HashSet<Unit> imported)
    {
        visits++;
        visitNumber[unit.Index] = visits;
        lowLink[unit.Index] = visits;
        open.Push(unit);
        foreach (var next in unit.Before)
        {
            if (visitNumber[next.Index] == 0)
                FindCycles(next, imported);
            if (Cycles[next.Index] is null)
                lowLink[unit.Index] = Math.Min(lowLink[unit.Index], lowLink[next.Index]);
        }
        if (lowLink[unit.Index] != visitNumber[unit.Index])
            return;

        List<Unit> cycle = [open.Pop()];
        while (cycle[^1] != unit)
            cycle.Add(open.Pop());
        var waits = ImmutableSortedSet<int>.Empty;
        foreach (var member in cycle)
        {
            // A module that nothing imports is the last to run, so its own await holds nothing up.
            if (member is { IsIncluded: true, Module.Syntax.HasTopLevelAwait: true } && imported.Contains(member))
                waits = waits.Add(member.Index);
            foreach (var next in member.Before)
                waits = Waits[next.Index] is { IsEmpty: false } more ? waits.Union(more) : waits;
        }
        // Code that acts in the middle of a cycle can see which of the others have run.
        var acts = cycle.Count > 1 && cycle.Exists(member => EffectLevels[member.Index] == EffectLevel.Writes);
        foreach (var member in cycle)
        {
            Cycles[member.Index] = cycle;
            Waits[member.Index] = waits;
            if (acts && HasCode(member) && member.Module.Kind != ModuleKind.CommonJs)
                EffectLevels[member.Index] = EffectLevel.Writes;
        }
    }
}
