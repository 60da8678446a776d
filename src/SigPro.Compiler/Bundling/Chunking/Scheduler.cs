using SigPro.Compiler.Bundling.Linking;
using SigPro.Compiler.Core;

namespace SigPro.Compiler.Bundling.Chunking;

/// <summary>A module, and those that must have run before it.</summary>
internal sealed record Step(Unit Unit, List<Unit> After);

/// <summary>
/// Finds for each root an order of whole chunks that keeps the order of its modules, and cuts chunks in two until there is one.
/// It ends, because chunks of one module each always have such an order.
/// </summary>
internal sealed class Scheduler
{
    private readonly Dictionary<Unit, Chunk> chunkOf = [];

    /// <summary>Starts with one chunk for each key, its modules in the order of the first root that runs them.</summary>
    public Scheduler(IReadOnlyList<IReadOnlyList<Step>> runs, Func<Unit, object> keyOf)
    {
        var byKey = new Dictionary<object, Chunk>();
        foreach (
            var unit in runs.SelectMany(run => run).Select(step => step.Unit).Where(unit => !chunkOf.ContainsKey(unit))
        )
        {
            var key = keyOf(unit);
            if (!byKey.TryGetValue(key, out var chunk))
                byKey[key] = chunk = new([]);
            chunk.Units.Add(unit);
            chunkOf[unit] = chunk;
        }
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

    /// <summary>For each run, its chunks.</summary>
    public IReadOnlyList<List<Chunk>> Orders { get; }

    public Chunk? this[Unit unit] => chunkOf.GetValueOrDefault(unit);

    /// <summary>The steps that keep the order of modules which could notice each other. The rest only need their own imports first.</summary>
    public static List<Step> StepsOf(
        IEnumerable<Unit> order,
        Func<Unit, Impact> impactOf,
        Func<Unit, IEnumerable<Unit>> needs
    )
    {
        var (steps, earlier) = (new List<Step>(), new HashSet<Unit>());
        var readers = new List<Unit>();
        Unit? writer = null;
        foreach (var unit in order)
        {
            var (impact, after) = (impactOf(unit), needs(unit).Where(earlier.Contains).ToList());
            if (impact != Impact.None && writer is not null)
                after.Add(writer);
            if (impact == Impact.Reads)
                readers.Add(unit);
            if (impact == Impact.Writes)
            {
                after.AddRange(readers);
                (writer, readers) = (unit, []);
            }
            steps.Add(new(unit, after));
            earlier.Add(unit);
        }
        return steps;
    }

    // Null where a cut is needed.
    private List<Chunk>? TryOrder(IReadOnlyList<Step> run, bool mayCut)
    {
        var steps = run.ToDictionary(step => step.Unit);
        var (order, done) = (new List<Chunk>(), new HashSet<Unit>());
        var path = new List<(Chunk Chunk, Unit Wanted, Unit Current)>();
        return run.All(step => Place(step.Unit)) ? order : null;

        bool Place(Unit wanted)
        {
            if (done.Contains(wanted))
                return true;
            var chunk = chunkOf[wanted];
            if (path.FindIndex(entry => entry.Chunk == chunk) is >= 0 and var start)
            {
                // Modules never wait in a circle, so in one of these chunks the module that is wanted is not the one that waits.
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
