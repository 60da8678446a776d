using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SigPro.Compiler;

/// <summary>
/// Threads whose stacks hold the deepest tree that <see cref="Limits"/> allows, so tree walks may recurse.
/// Whatever parses or walks a tree runs through here. Stack pages cost memory only once touched.
/// </summary>
internal static class Workers
{
    private const int StackBytes = 512 << 20;

    private static readonly BlockingCollection<Action> Queue = [];
    private static int idle;

    [ThreadStatic]
    private static bool onWorker;

    /// <summary>Runs the work on a deep stack and waits for it.</summary>
    public static T Run<T>(Func<T> work) => onWorker ? work() : RunAsync(work).GetAwaiter().GetResult();

    public static Task<T> RunAsync<T>(Func<T> work)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        Post(() =>
        {
            try { result.SetResult(work()); }
            catch (Exception error) { result.SetException(error); }
        });
        return result.Task;
    }

    /// <summary>Maps on all cores. The results keep the order of the items.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];
        Drain(Enumerable.Range(0, items.Count), (index, _) => results[index] = map(items[index]), Math.Min(items.Count, Environment.ProcessorCount));
        return results;
    }

    /// <summary>Handles the items on all cores, and those that the handler adds, until none is left.</summary>
    public static void Drain<T>(IEnumerable<T> items, Action<T, Action<T>> handle) => Drain(items, handle, Environment.ProcessorCount);

    private static void Drain<T>(IEnumerable<T> items, Action<T, Action<T>> handle, int threads)
    {
        using var waiting = new BlockingCollection<T>(new ConcurrentQueue<T>(items));
        var open = waiting.Count;
        if (open == 0) return;
        ExceptionDispatchInfo? failure = null;

        void Add(T item)
        {
            Interlocked.Increment(ref open);
            waiting.Add(item);
        }

        bool Work()
        {
            Action<T> add = Add;
            foreach (var item in waiting.GetConsumingEnumerable())
            {
                try { if (failure is null) handle(item, add); }
                catch (Exception error) { failure ??= ExceptionDispatchInfo.Capture(error); }
                if (Interlocked.Decrement(ref open) == 0) waiting.CompleteAdding();
            }
            return true;
        }

        var others = Enumerable.Range(1, threads - 1).Select(_ => RunAsync(Work)).ToArray();
        Run(Work);
        Task.WaitAll(others);
        failure?.Throw();
    }

    // A job never waits for a free thread, so jobs may start jobs and wait for them.
    private static void Post(Action job)
    {
        if (Interlocked.Decrement(ref idle) < 0)
        {
            Interlocked.Increment(ref idle);
            new Thread(Serve, StackBytes) { IsBackground = true, Name = "SigPro worker" }.UnsafeStart();
        }
        Queue.Add(job);
    }

    private static void Serve()
    {
        onWorker = true;
        while (true)
        {
            Queue.Take()();
            Interlocked.Increment(ref idle);
        }
    }
}
