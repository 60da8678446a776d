using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core;

namespace SigPro.Compiler.Bundling.Chunking;

/// <summary>A module, and those that must have run before it.</summary>
internal sealed record Step(Unit Unit, List<Unit> After);

/// <summary>
/// Finds for each root an order of whole chunks that keeps the order of its modules, and cuts chunks in two until there
/// is one. It ends, because chunks of one module each always have such an order.
/// </summary>
internal sealed class Scheduler
{
    private readonly Dictionary<Unit, Chunk> chunkOf = [];

    private Scheduler() { }

    /// <summary>For each run, its chunks.</summary>
    public IReadOnlyList<List<Chunk>> Orders { get; private set; } = [];

    public Chunk? this[Unit unit] => chunkOf.GetValueOrDefault(unit);

    /// <summary>
    /// Starts with one chunk for each key, its modules in the order of the first root that runs them.
    /// </summary>
    public static Scheduler Run<TKey>(IReadOnlyList<IReadOnlyList<Step>> runs, Func<Unit, TKey> keyOf)
        where TKey : notnull
    {
        var scheduler = new Scheduler();
        scheduler.Group(runs, keyOf);
        scheduler.CutAndOrder(runs);
        return scheduler;
    }

    /// <summary>
    /// The steps that keep the order of modules which could notice each other. The rest only need their own imports
    /// first.
    /// </summary>
    public static List<Step> StepsOf(
        IEnumerable<Unit> order,
        Func<Unit, EffectLevel> levelOf,
        Func<Unit, IEnumerable<Unit>> needs
    )
    {
        var steps = new List<Step>();
        var earlier = new HashSet<Unit>();
        var readers = new List<Unit>();
        Unit? writer = null;
        foreach (var unit in order)
        {
            var level = levelOf(unit);
            var after = needs(unit).Where(earlier.Contains).ToList();
            if (level != EffectLevel.None && writer is not null)
                after.Add(writer);
            if (level == EffectLevel.Reads)
                readers.Add(unit);
            if (level == EffectLevel.Writes)
            {
                after.AddRange(readers);
                writer = unit;
                readers = [];
            }
            steps.Add(new(unit, after));
            earlier.Add(unit);
        }
        return steps;
    }

    private void Group<TKey>(IReadOnlyList<IReadOnlyList<Step>> runs, Func<Unit, TKey> keyOf)
        where TKey : notnull
    {
        var byKey = new Dictionary<TKey, Chunk>();
        foreach (
            var unit in runs.SelectMany(run => run).Select(step => step.Unit).Where(unit => !chunkOf.ContainsKey(unit))
        )
        {
            var key = keyOf(unit);
            if (!byKey.TryGetValue(key, out var chunk))
            {
                chunk = new([]);
                byKey[key] = chunk;
            }
            chunk.Units.Add(unit);
            chunkOf[unit] = chunk;
        }
    }

    private void CutAndOrder(IReadOnlyList<IReadOnlyList<Step>> runs)
    {
        var uncut = Workers.Map(runs, run => TryOrder(run, mayCut: false));
        // A cut for one root never spoils the order of another.
        foreach (var run in runs.Where((_, index) => uncut[index] is null))
        {
            while (TryOrder(run, mayCut: true) is null)
                continue;
        }
        Orders =
        [
            .. (uncut.Contains(null) ? Workers.Map(runs, run => TryOrder(run, mayCut: false)) : uncut).Select(order =>
                order!
            ),
        ];
    }

    // Null where a cut is needed.
    private List<Chunk>? TryOrder(IReadOnlyList<Step> run, bool mayCut)
    {
        var steps = run.ToDictionary(step => step.Unit);
        var order = new List<Chunk>();
        var done = new HashSet<Unit>();
        var path = new List<(Chunk Chunk, Unit Wanted, Unit Current)>();
        return run.All(step => Place(step.Unit)) ? order : null;

        bool Place(Unit wanted)
        {
            if (done.Contains(wanted))
                return true;
            var chunk = chunkOf[wanted];
            if (path.FindIndex(entry => entry.Chunk == chunk) is >= 0 and var start)
            {
                // Modules never wait in a circle, so in one of these chunks the module that is wanted is not the one
                // that waits.
                path[start] = path[start] with { Wanted = wanted };
                var cuts = path.Skip(start)
                    .Where(entry => entry.Wanted != entry.Current)
                    .Select(entry =>
                        (
                            entry.Chunk,
                            Wanted: entry.Chunk.Units.IndexOf(entry.Wanted),
                            Current: entry.Chunk.Units.IndexOf(entry.Current)
                        )
                    );
                var cut = cuts.OrderBy(cut => cut.Wanted > cut.Current).First();
                if (mayCut)
                    Cut(cut.Chunk, Math.Max(cut.Wanted, cut.Current));
                return false;
            }

            var members = new HashSet<Unit>();
            foreach (var member in chunk.Units)
            {
                path.Add((chunk, wanted, member));
                foreach (var earlier in steps[member].After)
                {
                    if (!members.Contains(earlier) && !Place(earlier))
                        return false;
                }
                path.RemoveAt(path.Count - 1);
                members.Add(member);
            }
            done.UnionWith(members);
            order.Add(chunk);
            return true;
        }
    }

    private void Cut(Chunk chunk, int index)
    {
        var rest = new Chunk(chunk.Units[index..]);
        chunk.Units.RemoveRange(index, rest.Units.Count);
        foreach (var unit in rest.Units)
            chunkOf[unit] = rest;
    }
}
