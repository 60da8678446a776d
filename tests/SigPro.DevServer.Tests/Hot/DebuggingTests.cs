using System.Text.Json;
using Microsoft.Playwright;

namespace SigPro.DevServer.Tests.Hot;

/// <summary>Through the protocol that Chrome's own debugger uses.</summary>
public sealed class DebuggingTests
{
    private const string App = """
        import { format, rate as taxRate } from './format.js';
        const Title = () => h1({ id: 'title' }, 'v1');
        const Save = () => button({ id: 'save', onclick: () => {
          log.push(format(1));
        } });
        export default () => div(Title(), Save());
        """;

    private const string Format =
        "export const format = n => `${n} EUR`;\nexport let rate = 1;\nwindow.raise = () => rate++;";

    [Fact]
    public async Task A_breakpoint_hits_after_lines_have_moved_and_imported_names_can_be_evaluated_there()
    {
        await using var app = await HotApp.Start(("src/App.js", App), ("src/format.js", Format));
        await app.Edit("src/App.js", "const Title", "// One more line.\nconst Title");
        await app.Edit("src/format.js", "EUR", "USD");
        await app.Page.EvaluateAsync("raise()");
        var debugger = await app.Page.Context.NewCDPSessionAsync(app.Page);
        var paused = new TaskCompletionSource<JsonElement>();
        debugger.Event("Debugger.paused").OnEvent += (_, details) => paused.TrySetResult(details!.Value);
        await debugger.SendAsync("Debugger.enable");
        await debugger.SendAsync(
            "Debugger.setBreakpointByUrl",
            new() { ["urlRegex"] = @"App\.js\?t=", ["lineNumber"] = 4 }
        );

        await app.Page.EvaluateAsync("() => void setTimeout(() => save.click())");

        var frame = (await paused.Task.WaitAsync(Wait.Deadline)).GetProperty("callFrames")[0];
        var answer = await debugger.SendAsync(
            "Debugger.evaluateOnCallFrame",
            new()
            {
                ["callFrameId"] = frame.GetProperty("callFrameId").GetString()!,
                ["expression"] = "format(taxRate)",
            }
        );
        Assert.Equal("2 USD", answer!.Value.GetProperty("result").GetProperty("value").GetString());
        Assert.Equal(4, frame.GetProperty("location").GetProperty("lineNumber").GetInt32());
        await debugger.SendAsync("Debugger.resume");
    }

    [Fact]
    public async Task Once_a_debugger_has_asked_for_a_source_map_no_function_of_an_old_script_stays()
    {
        await using var app = await HotApp.Start(("src/App.js", App), ("src/format.js", Format));
        await app.MarkNodes();
        await app.Edit("src/App.js", "v1", "v2");
        await app.NewNodes("title");

        await app.Page.EvaluateAsync("fetch('/src/App.js.map').then(() => {})");
        await app.NewNodes("title save");
        await app.MarkNodes();
        await app.Edit("src/App.js", "v2", "v3");

        await app.NewNodes("title save");
    }

    [Fact]
    public async Task Each_file_of_the_runtime_has_a_source_map_that_a_debugger_is_to_ignore()
    {
        await using var app = await HotApp.Start(("src/App.js", App), ("src/format.js", Format));
        var files = app.Tab.Requests.Where(url => url.Contains("/@sigpro/runtime/")).Distinct().ToList();
        List<string> sources = [];

        foreach (var url in files)
        {
            var code = await Fetch(app.Page, url);
            var name = code[
                (code.LastIndexOf("sourceMappingURL=", StringComparison.Ordinal) + "sourceMappingURL=".Length)..
            ];
            var map = JsonDocument
                .Parse(await Fetch(app.Page, new Uri(new Uri(url), name.Trim()).AbsoluteUri))
                .RootElement;
            var own = map.GetProperty("sources").EnumerateArray().Select(source => source.GetString()!).ToList();
            Assert.Equal(
                Enumerable.Range(0, own.Count),
                map.GetProperty("ignoreList").EnumerateArray().Select(index => index.GetInt32())
            );
            // The map is that of this very file.
            Assert.Equal(
                code.Contains("MAX_SIZE_FOR_ACTIONS"),
                own.Exists(source => source.EndsWith("journal.js", StringComparison.Ordinal))
            );
            sources.AddRange(own);
        }

        Assert.Contains(sources, source => source.EndsWith("reactive/graph.js", StringComparison.Ordinal));
        Assert.Contains(sources, source => source.EndsWith("hot/modules/stand-ins.js", StringComparison.Ordinal));
    }

    private static async Task<string> Fetch(IPage page, string url) =>
        await (await page.APIRequest.GetAsync(url)).TextAsync();
}
