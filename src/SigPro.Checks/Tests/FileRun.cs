using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using SigPro.Checks.Browsers;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Text;

namespace SigPro.Checks.Tests;

/// <summary>
/// Runs one test file in a page of its own, and follows what the runtime's <c>test/runner.js</c> reports. That script
/// times a test out if it waits too long. If the test never lets the script run, the silence shows it here.
/// </summary>
internal sealed class FileRun(TestServer server, string path, string? nameFilter)
{
    private const string ReportFunction = "__sigproReport";
    private const string OutsideTests = "(outside the tests)";
    private const int MostConsoleLines = 1000;

    private static readonly TimeSpan LongestLoad = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly StackTraces stacks = new(server.Session.Project);
    private readonly OrderedDictionary<string, TestResult> results = [];
    private readonly Dictionary<string, JsonNode> running = [];
    private readonly List<string> console = [];
    private readonly Stopwatch sinceReport = new();
    private int navigations;
    private bool isDone;

    private string Name => server.Session.Project.Project.NameOf(path);

    private TimeSpan LongestSilence =>
        running.Count == 0 ? LongestLoad : running.Values.Max(test => Milliseconds(test["timeout"])) + Grace;

    public async Task<FileResult> Run(DevTools devTools, CancellationToken cancel)
    {
        var clock = Stopwatch.StartNew();
        await using var page = await Page.Open(devTools);
        var request = new JsonObject
        {
            ["file"] = Name,
            ["filter"] = nameFilter,
            ["allowOnly"] = Environment.GetEnvironmentVariable("CI") is null or "" or "false",
        };
        await page.Send("Runtime.addBinding", new() { ["name"] = ReportFunction });
        await page.Send(
            "Page.addScriptToEvaluateOnNewDocument",
            new() { ["source"] = $"globalThis.__sigproRequest = {request.ToJsonString()};" }
        );
        await page.Send("Page.navigate", new() { ["url"] = $"{server.Address}/" });

        sinceReport.Start();
        while (!isDone)
        {
            if (await NextEvent(page, cancel) is { } message)
                await Handle(page, message.Text("method"), message["params"]);
            else
                Abort(
                    $"The page has not answered for {LongestSilence.TotalSeconds:0} s, so it was closed.",
                    "Look for a loop that never ends."
                );
        }
        return new(Name, [.. results.Values], console, clock.Elapsed);
    }

    private async Task<JsonObject?> NextEvent(Page page, CancellationToken cancel)
    {
        var left = LongestSilence - sinceReport.Elapsed;
        if (left <= TimeSpan.Zero)
            return null;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(left);
        try
        {
            return await page.Events.WaitToReadAsync(deadline.Token)
                ? await page.Events.ReadAsync(cancel)
                : throw new BrowserException("The browser has ended.");
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return null;
        }
    }

    private async Task Handle(Page page, string? method, JsonNode? details)
    {
        switch (method)
        {
            case "Runtime.bindingCalled":
                Take(JsonValues.ParseObject(Encoding.UTF8.GetBytes(details.Text("payload") ?? "")));
                break;
            case "Page.javascriptDialogOpening":
                await page.Send("Page.handleJavaScriptDialog", new() { ["accept"] = false });
                break;
            case "Page.frameNavigated" when details.Member("frame").Member("parentId") is null && ++navigations > 1:
                Abort(
                    "The page was left or reloaded.",
                    "Call preventDefault() on a form's submit event or a link's click."
                );
                break;
            case "Inspector.targetCrashed":
                Abort("The page crashed, most likely for want of memory.");
                break;
        }
    }

    private void Take(JsonObject? report)
    {
        var type = report.Text("type");
        var id = report.Text("id") ?? "";
        // A loop that never ends may well write to the console.
        if (type != "console")
            sinceReport.Restart();
        switch (type)
        {
            case "console" when console.Count <= MostConsoleLines:
                console.Add(console.Count < MostConsoleLines ? report.Text("text")! : "(The rest is left out.)");
                break;
            case "found":
                results[id] = new(report.Text("name")!, Outcome.Skipped, TimeSpan.Zero, []);
                break;
            case "started":
                running[id] = report!;
                break;
            case "ended":
                running.Remove(id);
                var outcome = report.Text("state") switch
                {
                    "pass" => Outcome.Passed,
                    "fail" => Outcome.Failed,
                    _ => Outcome.Skipped,
                };
                // A test that passed at a second try still carries the errors of the first.
                var errors = outcome == Outcome.Failed ? report!["errors"] as JsonArray ?? [] : [];
                results[id] = new(
                    report.Text("name") ?? OutsideTests,
                    outcome,
                    Milliseconds(report!["duration"]),
                    [.. errors.Select(FaultOf)]
                );
                break;
            case "done":
                isDone = true;
                break;
        }
    }

    private void Abort(string message, string? hint = null)
    {
        isDone = true;
        var cure = $"{hint}\nThe later tests of this file did not run.".TrimStart();
        if (running.Count == 0)
            running[OutsideTests] = new JsonObject();
        foreach (var (id, test) in running)
        {
            var place = stacks.PlacesIn(test.Text("stack")).FirstOrDefault() ?? new(path);
            results[id] = new(
                test.Text("name") ?? OutsideTests,
                Outcome.Failed,
                sinceReport.Elapsed,
                [new(Severity.Error, CheckErrors.TestFailed, place, message, cure)]
            );
        }
    }

    private Diagnostic FaultOf(JsonNode? error)
    {
        var places = stacks.PlacesIn(error.Text("stack"));
        var lines = (error.Text("message") ?? "").Trim().ReplaceLineEndings("\n").Split('\n', 2);
        var callers = places
            .Skip(1)
            .Select(place => $"called from {place.Describe(server.Session.Project.Project.Root)}");
        string?[] details = [error.Text("diff") ?? lines.ElementAtOrDefault(1), .. callers];
        var hint = string.Join('\n', details.OfType<string>());
        return new(
            Severity.Error,
            CheckErrors.TestFailed,
            places.FirstOrDefault() ?? new(path),
            lines[0],
            hint == "" ? null : hint
        );
    }

    private static TimeSpan Milliseconds(JsonNode? number) =>
        TimeSpan.FromMilliseconds(Math.Min(number?.GetValue<double>() ?? 0, int.MaxValue));
}
