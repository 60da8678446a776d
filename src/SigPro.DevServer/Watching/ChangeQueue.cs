using System.Diagnostics;

namespace SigPro.DevServer.Watching;

/// <summary>
/// Turns a stream of file events into batches. An ordinary save goes on at once. A batch waits only while the disk shows
/// that a save is half done, or while many files are changing.
/// </summary>
/// <param name="isInUse">Whether the project depends on a file. An editor's temporary files hold nothing up.</param>
internal sealed class ChangeQueue(Func<string, bool> isInUse) : IDisposable
{
    private const int BurstSize = 4;

    // Truncate, then write; rename away, then rename in; a checkout.
    private static readonly TimeSpan EmptyFileWait = TimeSpan.FromMilliseconds(600);
    private static readonly TimeSpan MissingFileWait = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan BurstWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BurstGap = TimeSpan.FromMilliseconds(30);

    private readonly object gate = new();
    private HashSet<string> pending = [];
    private bool closed;

    public void Add(string path)
    {
        lock (gate)
        {
            pending.Add(path);
            Monitor.Pulse(gate);
        }
    }

    /// <summary>Blocks until there is a batch. Null once the queue is disposed.</summary>
    public HashSet<string>? Take()
    {
        if (Next(Timeout.InfiniteTimeSpan) is not { } batch) return null;
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var inUse = batch.Where(isInUse).ToList();
            var left = inUse.Select(WaitFor).DefaultIfEmpty().Max() - clock.Elapsed;
            if (left < BurstGap && inUse.Count >= BurstSize && clock.Elapsed < BurstWait) left = BurstGap;
            if (left <= TimeSpan.Zero || Next(left) is not { } more) return batch;
            batch.UnionWith(more);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            closed = true;
            Monitor.Pulse(gate);
        }
    }

    private static TimeSpan WaitFor(string path) => new FileInfo(path) switch
    {
        { Exists: true, Length: 0 } => EmptyFileWait,
        { Exists: false } when !Directory.Exists(path) => MissingFileWait,
        _ => TimeSpan.Zero,
    };

    private HashSet<string>? Next(TimeSpan timeout)
    {
        lock (gate)
        {
            while (pending.Count == 0 && !closed)
            {
                if (!Monitor.Wait(gate, timeout)) return null;
            }
            if (closed) return null;
            (var taken, pending) = (pending, []);
            return taken;
        }
    }
}
