using System.Text;
using SigPro.Checks.Browsers;
using SigPro.Compiler;
using SigPro.Compiler.Bundling;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.DevServer.Hosting;
using SigPro.Npm;
using SigPro.Npm.Disk;

namespace SigPro.Checks.Tests;

/// <summary>The command line of <c>sigpro test</c>. Paths are in the form of <see cref="FilePath"/>.</summary>
internal sealed record TestOptions(string Root, string? Filter, bool Watch, string? ReportFile);

/// <summary>Runs a project's tests once, or again after every change until it is told to stop.</summary>
internal sealed class TestHost(TestOptions options, TextWriter output, TextWriter errors) : IAsyncDisposable
{
    private static readonly int PagesAtOnce = Math.Clamp(Environment.ProcessorCount, 1, 4);

    // The server's notes are about updates, which tests do not get.
    private readonly ServerLog log = new(TextWriter.Null, errors);
    private readonly TestReport report = new(FilePath.FromSystem("."));
    private readonly ChangeSignal changes = new();
    private Browser? browser;
    private TestServer? server;

    /// <summary>True if tests ran and none failed. While watching, that is said of the last run.</summary>
    public async Task<bool> Run()
    {
        using var stop = new StopSignal();
        using var stopping = new CancellationTokenSource();
        var running = RunUntil(stopping.Token);
        await Task.WhenAny(running, stop.Requested);
        await stopping.CancelAsync();
        return await running;
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        if (server is not null)
            await server.DisposeAsync();
    }

    private async Task<bool> RunUntil(CancellationToken stop)
    {
        var hasPassed = false;
        try
        {
            hasPassed = await RunOnce(stop);
            while (options.Watch && server is not null)
            {
                output.WriteLine("Waiting for changes. Ctrl+C stops.");
                await changes.Wait(stop);
                output.WriteLine();
                hasPassed = await RunOnce(stop);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested) { }
        catch (BrowserException error)
        {
            return Fail(CheckErrors.NoBrowser, error.Message, error.Hint);
        }
        catch (Exception error) when (PackageException.IsDiskFault(error))
        {
            return Fail(CheckErrors.TestsUnwritable, $"A file cannot be written. {error.Message}");
        }
        return hasPassed;
    }

    private async Task<bool> RunOnce(CancellationToken stop)
    {
        // CI must not take the report of an earlier run for this one's.
        if (options.ReportFile is { } old && File.Exists(old))
            File.Delete(old);
        var bag = new DiagnosticBag();
        var workspace = Toolchain.Open(TestServer.OptionsFor(options.Root), bag);
        log.Report(bag.ToList());
        if (bag.HasErrors)
            return false;

        var (files, nameFilter) = Select(workspace);
        var results = files.Count > 0 || options.Watch ? await RunFiles(workspace, files, nameFilter, stop) : [];
        if (options.ReportFile is { } file)
            SafeFiles.Write(file, Encoding.UTF8.GetBytes(report.ToJUnit(results)), isDurable: false);
        if (results.Count == 0)
        {
            return files.Count == 0
                ? Fail(
                    CheckErrors.NoTests,
                    "There are no tests.",
                    "A test file has a name such as cart.test.js or cart.spec.ts."
                )
                : Fail(CheckErrors.NoTests, $"No test has \"{options.Filter}\" in its name or in its file's path.");
        }
        output.WriteLine(TestReport.Summary(results));
        return results.All(result => result.Count(Outcome.Failed) == 0);
    }

    // The filter chooses files by their paths. If it is in none, it chooses tests by their names.
    private (List<string> Files, string? NameFilter) Select(Workspace workspace)
    {
        var all = SourceFiles.Scripts(workspace).FindAll(IsTest);
        if (options.Filter is not { } filter)
            return (all, null);

        var typed = filter.Replace('\\', '/');
        var matching = all.FindAll(path =>
            workspace.Project.NameOf(path).Contains(typed, StringComparison.OrdinalIgnoreCase)
            || FilePath.IsInside(workspace.Files.RealPath(FilePath.FromSystem(filter)), path)
        );
        return matching.Count > 0 ? (matching, null) : (all, filter);
    }

    private static bool IsTest(string path) => FilePath.Extension(FilePath.Stem(path)) is ".test" or ".spec";

    private async Task<List<FileResult>> RunFiles(
        Workspace workspace,
        List<string> files,
        string? nameFilter,
        CancellationToken stop
    )
    {
        // A new server for each run: no module can be left over from the last. The old one watches until it is up.
        var starting = TestServer.Start(workspace.Project, files, log, path => Notice(workspace, path));
        try
        {
            browser ??= await Browser.Start();
        }
        finally
        {
            var previous = server;
            server = await starting;
            if (previous is not null)
                await previous.DisposeAsync();
        }

        var results = new FileResult[files.Count];
        var limits = new ParallelOptions { MaxDegreeOfParallelism = PagesAtOnce, CancellationToken = stop };
        await Parallel.ForAsync(0, files.Count, limits, async (index, cancel) =>
        {
            results[index] = await new FileRun(await starting, files[index], nameFilter).Run(browser.DevTools, cancel);
            if (results[index].Tests.Count > 0)
                output.WriteLine(report.Describe(results[index]));
        });
        return [.. results.Where(result => result.Tests.Count > 0)];
    }

    private void Notice(Workspace workspace, string path)
    {
        var isNewTest = (IsTest(path) || Directory.Exists(path)) && SourceFiles.IsAmongSources(workspace, path);
        var isGenerated = FilePath.IsInside($"{workspace.Project.Root}/obj", path) || path == options.ReportFile;
        if (!isGenerated && (isNewTest || server?.Session.Project.Uses(path) == true))
            changes.Raise();
    }

    private bool Fail(int number, string message, string? hint = null)
    {
        log.Report([new(Severity.Error, number, new(options.Root), message, hint)]);
        return false;
    }
}
