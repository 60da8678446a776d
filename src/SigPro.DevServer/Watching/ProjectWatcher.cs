using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.DevServer.Watching;

/// <summary>Watches a project natively where that works, and by polling where it does not.</summary>
/// <param name="root">The project's folder, with links followed.</param>
/// <param name="changed">Takes a path that may have changed, on any thread.</param>
/// <param name="notice">Takes a line for the user.</param>
internal sealed class ProjectWatcher(string root, Action<string> changed, Action<string> notice) : IChangeSource
{
    // Watching these succeeds, and then reports nothing that the other side writes: Windows drives in WSL, virtual
    // machines, shares.
    private static readonly string[] SilentFormats =
    [
        "9p",
        "v9fs",
        "drvfs",
        "vboxsf",
        "vboxfs",
        "cifs",
        "smb",
        "smb2",
        "smb3",
        "nfs",
        "nfs4",
    ];
    private static readonly TimeSpan RootCheckInterval = TimeSpan.FromMilliseconds(500);

    private readonly Lock gate = new();
    private readonly HashSet<WatchedFolder> added = [];
    private IChangeSource? source;
    private Timer? rootCheck;
    private long rootCreated;

    public bool IsPolling => source is PollingSource;

    public void Start(bool poll)
    {
        lock (gate)
        {
            var isAskedFor =
                poll
                || Environment.GetEnvironmentVariable("DOTNET_USE_POLLING_FILE_WATCHER")?.ToUpperInvariant()
                    is "1"
                        or "TRUE";
            if (isAskedFor || IsOnSilentMount())
            {
                source = new PollingSource(root, changed);
                return;
            }
            var native = new NativeSource(root, changed, reason => Task.Run(() => FallBack(reason)));
            source = native;
            rootCreated = Directory.GetCreationTimeUtc(root).Ticks;
            native.Start();
            // No system tells a watcher reliably that its own folder has gone.
            rootCheck = new(_ => CheckRoot(), null, RootCheckInterval, RootCheckInterval);
        }
    }

    /// <summary>
    /// Makes sure of a folder that a module depends on. It may be outside the root, as a linked package is.
    /// </summary>
    public void Add(WatchedFolder folder)
    {
        if (
            WatchPlan.Covers(root, folder.Path)
            || FilePath.IsInside(DevUrls.Own, folder.Path + "/")
            || ModuleId.IsPackagePath(folder.Path + "/")
        )
            return;
        lock (gate)
        {
            if (added.Add(folder))
                source?.Add(folder);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            rootCheck?.Dispose();
            source?.Dispose();
            source = null;
        }
    }

    private void CheckRoot()
    {
        if (!Directory.Exists(root))
        {
            FallBack("the project's folder has gone");
            return;
        }
        // Another folder may have taken its place. On Linux this time also moves with the listing, which costs one
        // needless look.
        var created = Directory.GetCreationTimeUtc(root).Ticks;
        if (Interlocked.Exchange(ref rootCreated, created) != created)
            (source as NativeSource)?.Recover(root);
    }

    private void FallBack(string reason)
    {
        lock (gate)
        {
            if (source is not NativeSource)
                return;
            Dispose();
            source = new PollingSource(root, changed);
            notice($"Polling for changes, because the system cannot watch the files: {reason}");
            foreach (var folder in added)
                source.Add(folder);
            foreach (var folder in added.Select(folder => folder.Path).Append(root))
                changed(folder);
        }
    }

    private bool IsOnSilentMount()
    {
        try
        {
            return OperatingSystem.IsWindows()
                ? root.StartsWith("//wsl", StringComparison.OrdinalIgnoreCase)
                : SilentFormats.Contains(new DriveInfo(root).DriveFormat);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
