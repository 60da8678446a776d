using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.DevServer;
using SigPro.Npm;

namespace SigPro.Checks.Types;

/// <summary>
/// Checks the types beside a dev server, while sigpro.json says <c>"check": true</c>. It runs after each save, in a
/// process of low priority, and no update waits for it.
/// </summary>
internal sealed class LiveTypeCheck : IInstallLog
{
    // The first page gets the cores to itself.
    private static readonly TimeSpan StartDelay = TimeSpan.FromSeconds(1);

    private readonly DevSession session;
    private readonly ChangeSignal changes = new();
    private IReadOnlyList<Diagnostic> shown = [];
    private HashSet<string> inputs = [];

    private LiveTypeCheck(DevSession session) => this.session = session;

    private Workspace Served => session.Project.Settings.Workspace;

    public static async Task Run(DevSession session, CancellationToken stop)
    {
        var check = new LiveTypeCheck(session);
        session.Changed += check.Notice;
        await session.Started;
        await Task.Delay(StartDelay, stop);
        while (true)
        {
            using var outdated = CancellationTokenSource.CreateLinkedTokenSource(stop);
            var running = check.CheckOnce(outdated.Token);
            await check.changes.Wait(stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await outdated.CancelAsync();
            await running;
            stop.ThrowIfCancellationRequested();
        }
    }

    public void Say(string message) => session.Note(message);

    public void Progress(string activity, int done, int total) { }

    public void Warn(Diagnostic warning) => session.Report([warning]);

    // A path without an extension may be a folder, which stands for all in it.
    private void Notice(string path)
    {
        var mayCount = SourceFiles.IsScript(Served, path) || FilePath.Extension(path) is "" or ".json";
        if (inputs.Contains(path) || (mayCount && SourceFiles.IsAmongSources(Served, path)))
            changes.Raise();
    }

    private async Task CheckOnce(CancellationToken cancel)
    {
        if (!Served.Project.Config.Check)
        {
            Show([]);
            return;
        }
        // A new view of the disk, whose record of inputs is not the dev server's.
        var workspace = Served.Open(Served.Options, new());
        var bag = new DiagnosticBag();
        try
        {
            await new TypeCheck(workspace, bag) { IsInBackground = true }.Run(this, cancel);
        }
        catch (OperationCanceledException)
        {
            return;
        }
        inputs = [.. workspace.Files.Inputs.Files];
        Show(bag.ToList());
    }

    private void Show(IReadOnlyList<Diagnostic> faults)
    {
        if (faults.SequenceEqual(shown))
            return;
        session.Report(faults);
        if (faults.Count == 0)
            session.Note("no type errors");
        // That tsc cannot be had is no reason to cover the page.
        session.ShowErrors("types", [.. faults.Where(fault => fault.Number == CheckErrors.TypeError)]);
        shown = faults;
    }
}
