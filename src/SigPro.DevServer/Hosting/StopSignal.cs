using System.Runtime.InteropServices;

namespace SigPro.DevServer.Hosting;

/// <summary>
/// Turns Ctrl+C, SIGTERM and a closed terminal into a task, so that the server ends its children before it ends.
/// </summary>
internal sealed class StopSignal : IDisposable
{
    private static readonly TimeSpan CleanUpTime = TimeSpan.FromSeconds(4);

    private readonly TaskCompletionSource requested = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource cleanedUp = new();
    private readonly PosixSignalRegistration[] registrations;

    public StopSignal()
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, Handle));
    }

    public Task Requested => requested.Task;

    /// <summary>A pipe closes however the process at its other end dies, even by <c>kill -9</c>.</summary>
    public void RaiseAtEndOf(Stream input) =>
        new Thread(() =>
        {
            try
            {
                input.CopyTo(Stream.Null, 256);
            }
            catch (IOException)
            {
                // A broken pipe is an ended one.
            }
            requested.TrySetResult();
        })
        {
            IsBackground = true,
            Name = "SigPro parent watch",
        }.Start();

    public void Dispose()
    {
        cleanedUp.TrySetResult();
        foreach (var registration in registrations)
            registration.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        requested.TrySetResult();
        // When its console window closes, Windows ends the process as soon as this handler returns.
        if (OperatingSystem.IsWindows() && context.Signal is PosixSignal.SIGHUP or PosixSignal.SIGTERM)
            cleanedUp.Task.Wait(CleanUpTime);
    }
}
