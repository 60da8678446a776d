using SigPro.Compiler.Bundling.Linking;

namespace SigPro.Compiler.Bundling.Chunking;

/// <summary>
/// A file that holds <c>import()</c> holds hashed names, so it changes whenever a page does. If the pages imported from that file, their names
/// would all change with it. So what others take from a root's own modules goes into files of its own, apart from the code that names chunks.
/// </summary>
internal static class Layers
{
    public const int Stable = 0,
        Changing = 1,
        Private = 2;

    /// <param name="own">The modules that only this root runs, in order.</param>
    /// <param name="isTaken">Whether a module of another root uses this one.</param>
    /// <param name="facts">Their uses and effects.</param>
    public static Dictionary<Unit, int> Assign(List<Unit> own, Func<Unit, bool> isTaken, UnitFacts facts)
    {
        var members = own.ToHashSet();
        IEnumerable<Unit> Needs(Unit unit) =>
            facts.Needs[unit.Index].Concat(facts.Cycles[unit.Index]).Where(members.Contains);

        var changing = new HashSet<Unit>();
        bool StartsToChange(Unit unit) =>
            !changing.Contains(unit) && (UnitFacts.LoadsLazily(unit) || facts.Needs[unit.Index].Any(changing.Contains));
        foreach (var unit in own.Where(StartsToChange))
        {
            changing.UnionWith(facts.Cycles[unit.Index]);
        }

        var shared = new HashSet<Unit>();
        void Share(Unit unit)
        {
            if (!shared.Add(unit))
                return;
            foreach (var needed in Needs(unit))
                Share(needed);
        }

        foreach (var unit in own.Where(isTaken))
            Share(unit);
        // What must run before a shared module joins it, or the order would cut the file into many.
        var strongest = Impact.None;
        foreach (var unit in Enumerable.Reverse(own))
        {
            var impact = facts.Impacts[unit.Index];
            if (!changing.Contains(unit) && (int)impact + (int)strongest > (int)Impact.Writes)
                Share(unit);
            if (shared.Contains(unit) && impact > strongest)
                strongest = impact;
        }
        return own.ToDictionary(
            unit => unit,
            unit =>
                !shared.Contains(unit) ? Private
                : changing.Contains(unit) ? Changing
                : Stable
        );
    }
}
