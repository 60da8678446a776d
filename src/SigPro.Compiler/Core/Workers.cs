using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SigPro.Compiler.Core;

/// <summary>
/// Threads whose stacks hold the deepest tree that <see cref="Limits"/> allows, so tree walks may recurse.
/// Whatever parses or walks a tree runs through here. Stack pages cost memory only once touched.
/// </summary>
internal static class Workers
{
    private static readonly int StackBytes = (int)
        Math.Clamp(MemoryCap.Bytes / 4 / (Environment.ProcessorCount + 3), 8 << 20, 512 << 20);
    private static readonly BlockingCollection<Action> Queue = [];
    private static int idle;
    private static int helping;

    [ThreadStatic]
    private static bool onWorker;

    /// <summary>Runs the work on a deep stack and waits for it.</summary>
    public static T Run<T>(Func<T> work) => onWorker ? work() : RunAsync(work).GetAwaiter().GetResult();

    public static Task<T> RunAsync<T>(Func<T> work)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        Post(() =>
        {
            try
            {
                result.SetResult(work());
            }
            catch (Exception error)
            {
                result.SetException(error);
            }
        });
        return result.Task;
    }

    /// <summary>Maps on all cores. The results keep the order of the items.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];
        For(items.Count, index => results[index] = map(items[index]));
        return results;
    }

    public static void ForEach<T>(IReadOnlyList<T> items, Action<T> handle) =>
        For(items.Count, index => handle(items[index]));

    /// <summary>Handles the items on all cores, and those that the handler adds, until none is left.</summary>
    public static void Drain<T>(IEnumerable<T> items, Action<T, Action<T>> handle)
    {
        using var waiting = new BlockingCollection<T>(new ConcurrentQueue<T>(items));
        var open = waiting.Count;
        if (open == 0)
            return;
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
                try
                {
                    if (failure is null)
                        handle(item, add);
                }
                catch (Exception error)
                {
                    failure ??= ExceptionDispatchInfo.Capture(error);
                }
                if (Interlocked.Decrement(ref open) == 0)
                    waiting.CompleteAdding();
            }
            return true;
        }

        var others = Enumerable.Range(1, Environment.ProcessorCount - 1).Select(_ => RunAsync(Work)).ToArray();
        Run(Work);
        Task.WaitAll(others);
        failure?.Throw();
    }

    // A job that is itself one of many, such as a chunk's, keeps to its thread: the cores are busy already.
    private static void For(int count, Action<int> handle)
    {
        var helpers = Math.Min(count - 1, Environment.ProcessorCount - 1 - Volatile.Read(ref helping));
        var next = 0;
        var stride = Math.Max(1, count / (Environment.ProcessorCount * 32));
        int TakeStart() => Interlocked.Add(ref next, stride) - stride;
        bool Work()
        {
            for (var start = TakeStart(); start < count; start = TakeStart())
            {
                for (var index = start; index < Math.Min(count, start + stride); index++)
                    handle(index);
            }
            return true;
        }

        var others = new Task<bool>[Math.Max(0, helpers)];
        Interlocked.Add(ref helping, others.Length);
        for (var i = 0; i < others.Length; i++)
        {
            others[i] = RunAsync(() =>
            {
                try
                {
                    return Work();
                }
                finally
                {
                    Interlocked.Decrement(ref helping);
                }
            });
        }
        Run(Work);
        foreach (var other in others)
            other.GetAwaiter().GetResult();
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
