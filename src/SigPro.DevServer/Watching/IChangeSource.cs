namespace SigPro.DevServer.Watching;

/// <summary>Reports paths that may have changed. A folder's path stands for everything in it.</summary>
internal interface IChangeSource : IDisposable
{
    /// <summary>Also watches a folder that <see cref="WatchPlan"/> leaves out.</summary>
    void Add(WatchedFolder folder);
}
