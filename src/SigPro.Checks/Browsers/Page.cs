using System.Text.Json.Nodes;
using System.Threading.Channels;
using SigPro.Npm.Text;

namespace SigPro.Checks.Browsers;

/// <summary>A tab that shares no storage, cookie or process with any other.</summary>
internal sealed class Page(DevTools devTools, string context, string session) : IAsyncDisposable
{
    public ChannelReader<JsonObject> Events { get; } = devTools.Listen(session);

    public static async Task<Page> Open(DevTools devTools)
    {
        var context = (await devTools.Send("Target.createBrowserContext")).Text("browserContextId")!;
        var target = await devTools.Send(
            "Target.createTarget",
            new() { ["url"] = "about:blank", ["browserContextId"] = context }
        );
        var attached = await devTools.Send(
            "Target.attachToTarget",
            new() { ["targetId"] = target.Text("targetId"), ["flatten"] = true }
        );
        var page = new Page(devTools, context, attached.Text("sessionId")!);
        await Task.WhenAll(
            page.Send("Runtime.enable"),
            page.Send("Page.enable"),
            page.Send("Inspector.enable"),
            page.Send("Emulation.setFocusEmulationEnabled", new() { ["enabled"] = true })
        );
        return page;
    }

    public Task<JsonNode?> Send(string method, JsonObject? parameters = null) =>
        devTools.Send(method, parameters, session);

    /// <summary>This also ends a script that never returns.</summary>
    public async ValueTask DisposeAsync()
    {
        devTools.StopListening(session);
        if (devTools.IsOpen)
            await devTools.Send("Target.disposeBrowserContext", new() { ["browserContextId"] = context });
    }
}
