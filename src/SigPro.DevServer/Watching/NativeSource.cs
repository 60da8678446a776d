using System.ComponentModel;
using SigPro.Compiler.Core.Files;

namespace SigPro.DevServer.Watching;

/// <summary>Changes as the operating system reports them.</summary>
/// <param name="root">The project's folder.</param>
/// <param name="changed">Takes a path that may have changed.</param>
/// <param name="failed">Takes the reason why changes can no longer be reported.</param>
internal sealed class NativeSource(string root, Action<string> changed, Action<string> failed) : IChangeSource
{
    // Linux gives all of a user's programs together 128 watchers.
    private const int MostWatchers = 48;

    private readonly Lock gate = new();
    private readonly Dictionary<WatchedFolder, FileSystemWatcher> watchers = [];
    private readonly HashSet<WatchedFolder> added = [];
    private bool disposed;

    public void Start() => Replan(replace: null);

    public void Add(WatchedFolder folder)
    {
        lock (gate)
        {
            if (added.Add(folder))
                PlanOf(folder).ForEach(Watch);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            foreach (var watcher in watchers.Values)
                watcher.Dispose();
            watchers.Clear();
        }
    }

    /// <summary>Events were lost, perhaps those of new folders: watch afresh, and have everything looked at.</summary>
    public void Recover(string folder)
    {
        Replan(replace: folder);
        changed(folder);
    }

    private void Replan(string? replace)
    {
        lock (gate)
        {
            var plan = added.Prepend(new(root, true)).SelectMany(PlanOf).ToHashSet();
            foreach (var (folder, watcher) in watchers)
            {
                // A watcher stays with its folder when that is renamed or deleted, and does not see another of the same
                // name.
                if (plan.Contains(folder) && (replace is null || !FilePath.IsInside(replace, folder.Path)))
                    continue;
                watcher.Dispose();
                watchers.Remove(folder);
            }
            foreach (var folder in plan)
                Watch(folder);
        }
    }

    private void Watch(WatchedFolder folder)
    {
        if (disposed || watchers.ContainsKey(folder))
            return;
        if (watchers.Count == MostWatchers)
        {
            failed("there are too many folders");
            return;
        }

        var watcher = new FileSystemWatcher
        {
            IncludeSubdirectories = folder.Recursive,
            InternalBufferSize = 64 << 10,
            NotifyFilter =
                NotifyFilters.FileName | NotifyFilters.DirectoryName | NotifyFilters.LastWrite | NotifyFilters.Size,
        };
        watcher.Changed += (_, change) => OnWritten(folder, PathOf(folder, change.Name));
        watcher.Created += (_, change) => OnCreatedOrDeleted(folder, PathOf(folder, change.Name));
        watcher.Deleted += (_, change) => OnCreatedOrDeleted(folder, PathOf(folder, change.Name));
        watcher.Renamed += (_, change) =>
        {
            OnCreatedOrDeleted(folder, PathOf(folder, change.Name));
            OnCreatedOrDeleted(folder, PathOf(folder, change.OldName));
        };
        watcher.Error += (_, error) => OnError(folder, error.GetException());
        try
        {
            watcher.Path = folder.Path;
            watcher.EnableRaisingEvents = true;
            watchers[folder] = watcher;
        }
        catch (Exception error)
            when (error is IOException or ArgumentException or UnauthorizedAccessException or Win32Exception)
        {
            watcher.Dispose();
            if (folder.Path == root || Directory.Exists(folder.Path))
                failed(error.Message);
        }
    }

    private static List<WatchedFolder> PlanOf(WatchedFolder folder) =>
        folder.Recursive ? WatchPlan.For(folder.Path) : [folder];

    private static string PathOf(WatchedFolder folder, string? name) =>
        string.IsNullOrEmpty(name)
            ? folder.Path
            : FilePath.Child(folder.Path, name.Replace(Path.DirectorySeparatorChar, '/'));

    private static bool IsWatched(WatchedFolder folder, string path) =>
        WatchPlan.Covers(folder.Path, FilePath.Directory(path));

    private void OnWritten(WatchedFolder folder, string path)
    {
        // Windows also reports a folder as written when a file in it is.
        if (IsWatched(folder, path) && !Directory.Exists(path))
            changed(path);
    }

    private void OnCreatedOrDeleted(WatchedFolder folder, string path)
    {
        if (!IsWatched(folder, path))
            return;
        bool held;
        lock (gate)
            held =
                watchers.Keys.Any(watched => FilePath.IsInside(path, watched.Path))
                || added.Any(other => FilePath.IsInside(path, other.Path));
        var ignored = WatchPlan.IsIgnored(FilePath.Name(path));
        // A new folder needs a watcher of its own beside a flat one, and must be cut out of a recursive one if it is
        // ignored.
        if (held || (folder.Recursive == ignored && Directory.Exists(path)))
            Replan(replace: path);
        changed(path);
        // While the watchers were exchanged, none saw the rest of the tree.
        if (folder.Recursive && ignored && OperatingSystem.IsLinux() && Directory.Exists(path))
            changed(folder.Path);
    }

    private void OnError(WatchedFolder folder, Exception error)
    {
        if (error is InternalBufferOverflowException)
            Recover(folder.Path);
        // A folder that we may not read, or that went before it was watched, holds nothing to serve.
        else if (error is not (UnauthorizedAccessException or FileNotFoundException or DirectoryNotFoundException))
            failed(error.Message);
    }
}
