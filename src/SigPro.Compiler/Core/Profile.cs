using System.Diagnostics;

namespace SigPro.Compiler.Core;

/// <summary>What a stage cost, in wall time and in bytes allocated on all threads.</summary>
internal sealed record StageCost(string Name, TimeSpan Time, long AllocatedBytes);

/// <summary>Measures the stages of one build, which run one after another. A stage that runs twice is summed.</summary>
internal sealed class Profile(bool isOn = true)
{
    private readonly OrderedDictionary<string, StageCost> costs = [];

    /// <summary>Runs the stages and measures nothing.</summary>
    public static Profile Off { get; } = new(isOn: false);

    public bool IsOn => isOn;

    /// <summary>In the order in which they first ran.</summary>
    public IReadOnlyList<StageCost> Stages => costs.Values;

    public Pipeline<T> ForEach<T>(IReadOnlyList<T> items) =>
        new(this, [.. Enumerable.Range(0, items.Count)], index => items[index]);

    public T Stage<T>(string name, Func<T> run)
    {
        if (!isOn)
            return run();
        var allocatedBefore = GC.GetTotalAllocatedBytes(precise: true);
        var started = Stopwatch.GetTimestamp();
        var result = run();
        var time = Stopwatch.GetElapsedTime(started);
        var allocated = GC.GetTotalAllocatedBytes(precise: true) - allocatedBefore;
        var earlier = costs.GetValueOrDefault(name) ?? new(name, TimeSpan.Zero, 0);
        costs[name] = new(name, earlier.Time + time, earlier.AllocatedBytes + allocated);
        return result;
    }
}
