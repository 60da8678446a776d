using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Analysis;

/// <summary>
/// Finds the earliest time at which each variable can be used. A use inside a function cannot run before that function
/// can be reached. A variable whose first use is after its declaration has no temporal dead zone to keep, and one with
/// no first use is dead, even when dead functions name each other.
/// </summary>
internal sealed class Timeline
{
    /// <summary>Uses from an inner function, or from before the declaration.</summary>
    private readonly List<(Facts Facts, Region Region, int Time)> postponed = [];

    public void Note(Facts facts, Region region, int time)
    {
        if (facts.Home == region)
            Reach(facts, time, mayBeEarly: true);
        else if (facts.LastRegion != region)
            postponed.Add((facts, region, time));
        facts.LastRegion = region;
    }

    public void Resolve(List<Facts> all)
    {
        foreach (var (facts, region, time) in postponed)
            Place(facts, region, time);

        var owners = new PriorityQueue<Facts, int>();
        foreach (var facts in all)
        {
            if (facts.Variable.IsOpaque)
                Reach(facts, 0, mayBeEarly: true);
            if (facts.Unlocks is not null && facts.FirstUse != Facts.Never)
                owners.Enqueue(facts, UnlockedAt(facts));
        }
        while (owners.TryDequeue(out var owner, out var time))
        {
            if (owner.Unlocks is not { } unlocked)
                continue;
            owner.Unlocks = null;
            foreach (var (used, isSelf) in unlocked)
            {
                var isSooner = time < used.FirstUse;
                Reach(used, time, mayBeEarly: !isSelf && used.SkippableFrom == Facts.Never);
                if (isSooner && used.Unlocks is not null)
                    owners.Enqueue(used, UnlockedAt(used));
            }
        }
    }

    private static int UnlockedAt(Facts owner) => Math.Max(owner.FirstUse, owner.InitializedAt);

    private static void Place(Facts facts, Region region, int time)
    {
        if (facts.Home == region)
        {
            Reach(facts, time, mayBeEarly: true);
            return;
        }
        facts.IsCaptured = true;
        var outermost = region;
        while (outermost is not null && outermost.Parent != facts.Home)
            outermost = outermost.Parent;
        if (outermost is null || facts.Home is null)
        {
            // Its declaration went with dead code.
            Reach(facts, 0, mayBeEarly: false);
            return;
        }

        // A class has its own binding of its name, which is ready before any of its members runs.
        var isSelf = outermost.Class == facts;
        facts.IsUsedInside |= isSelf;
        if (outermost.Owner is not { } owner)
        {
            Reach(facts, outermost.Time, mayBeEarly: !isSelf);
            return;
        }
        (owner.Unlocks ??= []).Add((facts, isSelf));
        // The first use says nothing of later ones, which matters where the declaration can be skipped.
        if (facts.SkippableFrom != Facts.Never && !isSelf)
        {
            facts.IsEarly |= owner.Kind == BindingKind.Function || IsOutsideLife(facts, outermost.Time);
        }
    }

    private static bool IsOutsideLife(Facts facts, int time) =>
        time < facts.InitializedAt || time >= facts.SkippableFrom;

    private static void Reach(Facts facts, int time, bool mayBeEarly)
    {
        facts.FirstUse = Math.Min(facts.FirstUse, time);
        if (mayBeEarly && IsOutsideLife(facts, time))
            facts.IsEarly = true;
    }
}
