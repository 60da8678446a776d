using Microsoft.Playwright;

namespace SigPro.EndToEnd.Tests.UiKit;

[CollectionDefinition(nameof(Gallery))]
public sealed class GalleryTests : ICollectionFixture<Gallery>;

/// <summary>
/// examples/gallery, built once with no node_modules and served by <c>preview</c>. With <c>?blank</c> a test draws its
/// own page.
/// </summary>
public sealed class Gallery : IAsyncLifetime
{
    private RunningServer server;

    public TempProject Project { get; } = new TempProject().CopyFrom(Repository.PathOf("examples/gallery"));

    public async ValueTask InitializeAsync()
    {
        Project.Replace("src/main.js", "$.mount(", "if (location.search !== '?blank') $.mount(");
        (await Cli.Run(Project.Root, "build")).Succeeded();
        server = await Cli.Serve(Project.Root, "preview");
    }

    public Task<Tab> Open(int width = 1280, ColorScheme scheme = ColorScheme.Light, string query = "") =>
        Chromium.Open(
            server.Url(query),
            new()
            {
                ViewportSize = new() { Width = width, Height = 900 },
                ColorScheme = scheme,
                ReducedMotion = ReducedMotion.Reduce,
            }
        );

    /// <summary>Mounts what the script returns. It may keep things on <c>window</c>.</summary>
    public async Task<Tab> Draw(string script)
    {
        var tab = await Open(query: "?blank");
        await tab.Page.EvaluateAsync($"() => {{ window.unmount = $.mount(() => {{ {script} }}, '#app'); }}");
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (server is not null)
            await server.DisposeAsync();
        Project.Dispose();
    }
}

internal static class TabActions
{
    public static ILocator Role(this Tab tab, AriaRole role, string name) =>
        tab.Page.GetByRole(role, new() { Name = name, Exact = true });

    public static ILocator Button(this Tab tab, string name) => tab.Role(AriaRole.Button, name);

    public static ILocator Labelled(this Tab tab, string label) => tab.Page.GetByLabel(label, new() { Exact = true });

    /// <summary>Presses keys, given with spaces between them, wherever the focus is.</summary>
    public static async Task Press(this Tab tab, string keys)
    {
        foreach (var key in keys.Split(' '))
            await tab.Page.Keyboard.PressAsync(key);
    }

    public static Task<string> Json(this Tab tab, string expression) =>
        tab.Page.EvaluateAsync<string>($"JSON.stringify({expression})");
}
