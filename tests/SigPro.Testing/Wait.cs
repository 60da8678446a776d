using System.Diagnostics;

namespace SigPro.Testing;

public static class Wait
{
    /// <summary>Only a hung test gets this far, so it is generous.</summary>
    public static readonly TimeSpan Deadline = TimeSpan.FromSeconds(90);

    public static Task Until(Func<bool> condition, Func<string> describe, TimeSpan? deadline = null) =>
        Until(() => Task.FromResult(condition()), describe, deadline);

    public static async Task Until(Func<Task<bool>> condition, Func<string> describe, TimeSpan? deadline = null)
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed > (deadline ?? Deadline))
                throw new TimeoutException($"Gave up waiting for {describe()}");
            await Task.Delay(15);
        }
    }
}
