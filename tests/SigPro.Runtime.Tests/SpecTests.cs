using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace SigPro.Runtime.Tests;

/// <summary>Runs each spec of <c>Specs/*.spec.js</c> in Chromium, with and without the dev-only code.</summary>
public sealed partial class SpecTests(SpecTabs tabs) : IClassFixture<SpecTabs>
{
    public static TheoryData<string, string, bool> All()
    {
        var rows = new TheoryData<string, string, bool>();
        foreach (var path in Directory.GetFiles(RuntimeServer.Specs, "*.spec.js").Order(StringComparer.Ordinal))
        {
            foreach (Match spec in Declaration().Matches(File.ReadAllText(path)))
            {
                var kind = spec.Groups["kind"].Value;
                if (kind != "devSpec")
                    rows.Add(Path.GetFileName(path), spec.Groups["name"].Value, false);
                if (kind != "productionSpec")
                    rows.Add(Path.GetFileName(path), spec.Groups["name"].Value, true);
            }
        }
        return rows;
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task Passes(string file, string spec, bool dev)
    {
        var page = await tabs.Get(dev);
        var failure = await page.EvaluateAsync<string?>(
                "async ([file, spec]) => (await import('/specs/harness.js')).run(file, spec)",
                new[] { file, spec }
            )
            .WaitAsync(Wait.Deadline);
        if (failure is not null)
            Assert.Fail(failure);
    }

    [Fact]
    public async Task Every_spec_that_a_file_declares_is_run()
    {
        var files = Directory.GetFiles(RuntimeServer.Specs, "*.spec.js").Select(Path.GetFileName).ToArray();
        var declared = await (await tabs.Get(dev: false)).EvaluateAsync<string[]>(
            "async files => (await import('/specs/harness.js')).list(files)",
            files
        );
        Assert.Equal(declared.Order(), All().Select(row => row.Data.Item2).Distinct().Order());
    }

    [GeneratedRegex(@"^(?<kind>spec|devSpec|productionSpec)\('(?<name>[^']+)'", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}

/// <summary>One tab for each mode, through which a spec can also use the real keyboard and mouse.</summary>
public sealed class SpecTabs : IAsyncDisposable
{
    private readonly Dictionary<bool, Tab> tabs = [];

    public async Task<IPage> Get(bool dev)
    {
        if (tabs.TryGetValue(dev, out var open))
            return open.Page;
        var tab = tabs[dev] = await Chromium.Open();
        var devTools = await tab.Page.Context.NewCDPSessionAsync(tab.Page);
        await tab.Page.ExposeFunctionAsync("drive", (string action, string argument) =>
            Drive(tab.Page, devTools, action, argument)
        );
        await tab.Page.GotoAsync((await RuntimeServer.Shared).PageUrl(dev));
        return tab.Page;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var tab in tabs.Values)
            await tab.DisposeAsync();
    }

    private static async Task<bool> Drive(IPage page, ICDPSession devTools, string action, string argument)
    {
        await (
            action switch
            {
                "type" => page.Keyboard.TypeAsync(argument),
                "press" => page.Keyboard.PressAsync(argument),
                "click" => page.ClickAsync(argument),
                "choose file" => page.SetInputFilesAsync(
                    "[type=file]",
                    new FilePayload
                    {
                        Name = argument,
                        MimeType = "text/plain",
                        Buffer = [],
                    }
                ),
                "compose" => devTools.SendAsync(
                    "Input.imeSetComposition",
                    new()
                    {
                        ["text"] = argument,
                        ["selectionStart"] = argument.Length,
                        ["selectionEnd"] = argument.Length,
                    }
                ),
                "commit" => page.Keyboard.InsertTextAsync(argument),
                "motion" => page.EmulateMediaAsync(
                    new() { ReducedMotion = argument == "reduce" ? ReducedMotion.Reduce : ReducedMotion.NoPreference }
                ),
                _ => throw new ArgumentException($"Unknown action {action}.", nameof(action)),
            }
        );
        return true;
    }
}
