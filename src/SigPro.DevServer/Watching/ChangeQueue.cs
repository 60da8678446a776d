using System.Diagnostics;

namespace SigPro.DevServer.Watching;

/// <summary>
/// Turns a stream of file events into batches. An ordinary save goes on at once. A batch waits only while the disk
/// shows that a save is half done, or while many files are changing.
/// </summary>
/// <param name="isInUse">Whether the project depends on a file. An editor's temporary files hold nothing up.</param>
internal sealed class ChangeQueue(Func<string, bool> isInUse) : IDisposable
{
    private const int BurstSize = 4;
    private const int BlockSize = 4096;

    // Truncate, then write; rename away, then rename in; a write in blocks; a checkout.
    private static readonly TimeSpan UnwrittenFileWait = TimeSpan.FromMilliseconds(600);
    private static readonly TimeSpan MissingFileWait = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan WholeBlocksWait = TimeSpan.FromMilliseconds(30);
    private static readonly TimeSpan BurstWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan QuietTime = TimeSpan.FromMilliseconds(30);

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
        if (Next(Timeout.InfiniteTimeSpan) is not { } batch)
            return null;
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var inUse = batch.Where(isInUse).ToList();
            var isHalfDone = clock.Elapsed < UnwrittenFileWait && inUse.Exists(path => clock.Elapsed < WaitFor(path));
            if (!isHalfDone && (inUse.Count < BurstSize || clock.Elapsed > BurstWait))
                return batch;
            if (Next(QuietTime) is { } more)
                batch.UnionWith(more);
            else if (!isHalfDone)
                return batch;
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

    private static TimeSpan WaitFor(string path)
    {
        if (!File.Exists(path))
            return Directory.Exists(path) ? TimeSpan.Zero : MissingFileWait;
        try
        {
            using var file = File.OpenHandle(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            var length = RandomAccess.GetLength(file);
            return length == 0 ? UnwrittenFileWait
                : length % BlockSize == 0 ? WholeBlocksWait
                : TimeSpan.Zero;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The writer has locked it, as is usual on Windows, and no event will tell when it lets go.
            return UnwrittenFileWait;
        }
    }

    private HashSet<string>? Next(TimeSpan timeout)
    {
        lock (gate)
        {
            while (pending.Count == 0 && !closed)
            {
                if (!Monitor.Wait(gate, timeout))
                    return null;
            }
            if (closed)
                return null;
            var taken = pending;
            pending = [];
            return taken;
        }
    }
}
