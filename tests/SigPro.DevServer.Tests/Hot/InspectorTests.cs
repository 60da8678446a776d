namespace SigPro.DevServer.Tests.Hot;

public sealed class InspectorTests
{
    [Fact]
    public async Task It_lists_edits_and_resets_signals_and_shows_routes_and_the_last_update()
    {
        await using var app = await HotApp.Start(
            ("src/App.js", HotApp.RoutedApp),
            ("src/pages/users/[id].js", "export default () => 'user';"),
            (
                "src/pages/index.js",
                """
                import { store } from 'sigpro';
                const $name = $('Ada'), $tags = $(new Set(['<b>'])), cart = store({ items: [1] });
                export default () => p($name, ' ', () => cart.items.join());
                """
            )
        );
        await app.Click("#top");
        await app.Shows("p", "Ada 1");
        await app.Edit("src/Counter.js", "v1", "v2");
        await app.Tab.Expect("sigpro-inspector .panel").ToHaveCountAsync(0);

        await app.Page.ClickAsync("sigpro-inspector .toggle");

        await app
            .Tab.Expect("sigpro-inspector :is(h3, h4, .signal code)")
            .ToHaveTextAsync(["src/Counter.js", "Counter", "$count", "src/pages/index.js", "$name", "$tags", "cart"]);
        await app.Tab.Expect("sigpro-inspector .routes li").ToHaveTextAsync(["/", "/users/:id"]);
        await app.Tab.Expect("sigpro-inspector .update").ToContainTextAsync(" ms: src/Counter.js");
        await app.Tab.Expect("[aria-label='$tags']").ToHaveValueAsync("Set {\"<b>\"}");
        await app.Click("#top");
        await app.Tab.Expect("[aria-label='$count']").ToHaveValueAsync("2");

        foreach (
            var (name, text) in new[] { ("$count", "41"), ("$name", "Grace"), ("cart", """{ "items": [2, 3] }""") }
        )
        {
            await app.Page.FillAsync($"[aria-label='{name}']", text);
            await app.Page.Keyboard.PressAsync("Enter");
        }
        await app.Shows("#top, p", "v2 top 41", "Grace 2,3");
        await app.Click("[aria-label='Reset $count']", "[aria-label='Reset cart']");
        await app.Shows("#top, p", "v2 top 0", "Grace 1");
        await app.Page.Keyboard.PressAsync("Escape");
        await app.Tab.Expect("sigpro-inspector .panel").ToHaveCountAsync(0);
    }
}
