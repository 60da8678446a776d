using System.Threading.Channels;

namespace SigPro.Checks;

/// <summary>Tells a loop that files have changed. A burst of changes, as from saving all files, wakes it once.</summary>
internal sealed class ChangeSignal
{
    private static readonly TimeSpan Calm = TimeSpan.FromMilliseconds(150);

    private readonly Channel<bool> changes = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );

    public void Raise() => changes.Writer.TryWrite(true);

    /// <summary>Ends once there has been a change, and then a moment without one.</summary>
    public async Task Wait(CancellationToken cancel)
    {
        await changes.Reader.WaitToReadAsync(cancel);
        while (changes.Reader.TryRead(out _))
            await Task.Delay(Calm, cancel);
    }
}
