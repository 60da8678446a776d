using SigPro.Compiler.Bundling.Linking;

namespace SigPro.Compiler.Bundling.Chunking;

/// <summary>How long a file of a root's own modules keeps its name while lazy chunks are edited.</summary>
internal enum CacheGroup
{
    /// <summary>Other roots may import from it, and it names no lazy chunk.</summary>
    Stable,

    /// <summary>Other roots import from it, but it names a lazy chunk, or imports from a file that does.</summary>
    Changing,

    /// <summary>No other root imports from it, so its name may change freely.</summary>
    Private,
}

/// <summary>
/// A file that holds <c>import()</c> holds hashed names, so it changes whenever a page does. If the pages imported from
/// that file, their names would all change with it. So what others use of a root's own modules goes into files of its
/// own, apart from the code that names chunks.
/// </summary>
internal static class CacheGroups
{
    /// <param name="own">The modules that only this root runs, in order.</param>
    /// <param name="isUsedByOthers">Whether a module of another root uses this one.</param>
    /// <param name="facts">Their uses and effects.</param>
    public static Dictionary<Unit, CacheGroup> Assign(List<Unit> own, Func<Unit, bool> isUsedByOthers, UnitFacts facts)
    {
        var changing = FindChanging(own, facts);
        var shared = FindShared(own, isUsedByOthers, changing, facts);
        CacheGroup GroupOf(Unit unit) =>
            !shared.Contains(unit) ? CacheGroup.Private
            : changing.Contains(unit) ? CacheGroup.Changing
            : CacheGroup.Stable;
        return own.ToDictionary(unit => unit, GroupOf);
    }

    private static HashSet<Unit> FindChanging(List<Unit> own, UnitFacts facts)
    {
        var changing = new HashSet<Unit>();
        foreach (var unit in own)
        {
            if (
                !changing.Contains(unit)
                && (UnitFacts.LoadsLazily(unit) || facts.Needs[unit.Index].Any(changing.Contains))
            )
                changing.UnionWith(facts.Cycles[unit.Index]);
        }
        return changing;
    }

    private static HashSet<Unit> FindShared(
        List<Unit> own,
        Func<Unit, bool> isUsedByOthers,
        HashSet<Unit> changing,
        UnitFacts facts
    )
    {
        var members = own.ToHashSet();
        var shared = new HashSet<Unit>();
        void Share(Unit unit)
        {
            if (!shared.Add(unit))
                return;
            foreach (var needed in facts.Needs[unit.Index].Concat(facts.Cycles[unit.Index]).Where(members.Contains))
                Share(needed);
        }

        foreach (var unit in own.Where(isUsedByOthers))
            Share(unit);
        // What must run before a shared module joins it, or the order would cut the file into many.
        var strongestLater = EffectLevel.None;
        foreach (var unit in Enumerable.Reverse(own))
        {
            var level = facts.EffectLevels[unit.Index];
            if (!changing.Contains(unit) && MustKeepOrder(level, strongestLater))
                Share(unit);
            if (shared.Contains(unit) && level > strongestLater)
                strongestLater = level;
        }
        return shared;
    }

    // Two modules can notice each other when one writes, and the other reads or writes.
    private static bool MustKeepOrder(EffectLevel first, EffectLevel second) =>
        (first, second) is (EffectLevel.Writes, not EffectLevel.None) or (not EffectLevel.None, EffectLevel.Writes);
}
