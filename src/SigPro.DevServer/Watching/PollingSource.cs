using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Enumeration;
using SigPro.Compiler.Core.Files;

namespace SigPro.DevServer.Watching;

/// <summary>Changes found by comparing listings, for mounts that report none.</summary>
internal sealed class PollingSource : IChangeSource
{
    private const int RestToScanRatio = 5;

    private static readonly TimeSpan ShortestRest = TimeSpan.FromMilliseconds(80);
    private static readonly TimeSpan CoarsestClock = TimeSpan.FromSeconds(3);
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0 };

    private readonly ConcurrentDictionary<WatchedFolder, Dictionary<string, Stamp>> snapshots = [];
    private readonly CancellationTokenSource stopping = new();
    private readonly Action<string> changed;

    public PollingSource(string root, Action<string> changed)
    {
        this.changed = changed;
        snapshots.GetOrAdd(new(root, true), Scan);
        _ = Poll(stopping.Token);
    }

    public void Add(WatchedFolder folder) => snapshots.GetOrAdd(folder, Scan);

    public void Dispose()
    {
        stopping.Cancel();
        stopping.Dispose();
    }

    private async Task Poll(CancellationToken stop)
    {
        var rest = ShortestRest;
        while (true)
        {
            await Task.Delay(rest, stop);
            var clock = Stopwatch.StartNew();
            foreach (var (folder, before) in snapshots)
            {
                var now = Scan(folder);
                snapshots[folder] = now;
                foreach (var (path, stamp) in now)
                {
                    if (!before.Remove(path, out var old) || old != stamp || stamp.MayHideChange)
                        changed(path);
                }
                foreach (var path in before.Keys)
                    changed(path);
            }
            rest = ShortestRest + clock.Elapsed * RestToScanRatio;
        }
    }

    private static Dictionary<string, Stamp> Scan(WatchedFolder watched)
    {
        var stamps = new Dictionary<string, Stamp>();
        var folders = new Stack<string>([watched.Path]);
        while (folders.TryPop(out var folder))
        {
            try
            {
                foreach (
                    var (name, stamp, enter) in new FileSystemEnumerable<(string, Stamp, bool)>(
                        folder,
                        Describe,
                        Everything
                    )
                )
                {
                    stamps[FilePath.Child(folder, name)] = stamp;
                    if (enter && watched.Recursive)
                        folders.Push(FilePath.Child(folder, name));
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The folder has gone, and its files count as deleted.
            }
        }
        return stamps;
    }

    private static (string Name, Stamp Stamp, bool Enter) Describe(ref FileSystemEntry entry) =>
        entry.IsDirectory
            ? (
                entry.FileName.ToString(),
                default,
                !WatchPlan.IsIgnored(entry.FileName) && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
            )
            : (entry.FileName.ToString(), new(entry.LastWriteTimeUtc.UtcTicks, entry.Length), false);

    private readonly record struct Stamp(long Ticks, long Length)
    {
        /// <summary>
        /// Some mounts keep whole seconds only, so a second save of the same length can leave the stamp as it is.
        /// </summary>
        public bool MayHideChange =>
            Ticks % TimeSpan.TicksPerSecond == 0 && Math.Abs(DateTime.UtcNow.Ticks - Ticks) < CoarsestClock.Ticks;
    }
}
