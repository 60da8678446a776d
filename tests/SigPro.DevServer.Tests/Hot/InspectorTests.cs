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
        await app.Tab.Expect("sigpro-inspector .update").ToContainTextAsync("Updated src/Counter.js in ");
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

    [Fact]
    public async Task It_lists_computed_values_and_takes_back_a_value_that_breaks_the_page()
    {
        await using var app = await HotApp.Start(
            (
                "src/App.js",
                """
                export default () => {
                  const $user = $({ name: 'Ada' });
                  const $shout = $(() => $user().name.toUpperCase());
                  return p($shout);
                };
                """
            )
        );
        await app.Page.Keyboard.PressAsync("Alt+Shift+S");
        await app.Tab.Expect("[aria-label='$shout']").ToHaveValueAsync("\"ADA\"");

        await app.Page.FillAsync("[aria-label='$user']", "null");
        await app.Page.Keyboard.PressAsync("Enter");

        await app
            .Tab.Expect("sigpro-inspector .error:not(:empty)")
            .ToContainTextAsync("the old one is back. TypeError");
        await app.Page.FillAsync("[aria-label='$user']", """{ "name": "Grace" }""");
        await app.Page.Keyboard.PressAsync("Enter");
        await app.Shows("p", "GRACE");
        // What the inspector writes is the user's.
        await app.Edit("src/App.js", "p($shout)", "p($shout, '!')");
        await app.Shows("p", "GRACE!");
    }

    [Fact]
    public async Task It_moves_gives_the_focus_back_and_names_the_line_that_widened_an_update()
    {
        await using var app = await HotApp.Start(
            ("src/plugins.js", "export const plugins = [];"),
            (
                "src/App.js",
                "import { plugins } from './plugins.js';\nplugins.push('v1');\nexport default () => input();"
            )
        );
        await app.Edit("src/App.js", "v1", "v2");
        await app.Page.FocusAsync("#app input");
        const string Corner = """
            (({ x, y }) => [x < innerWidth / 2, y < innerHeight / 2])(
              document.querySelector('sigpro-inspector').shadowRoot.querySelector('.toggle').getBoundingClientRect())
            """;

        await app.Page.ClickAsync("sigpro-inspector .toggle");
        await app.Tab.Expect("sigpro-inspector .update").ToContainTextAsync("by running src/plugins.js again");
        await app.Tab.Expect("sigpro-inspector .notes").ToContainTextAsync("src/App.js:2 changed plugins");
        await app.Page.ClickAsync("sigpro-inspector .move");
        await app.Becomes(Corner, "true,false");
        await app.Page.Keyboard.PressAsync("Escape");
        await app.Tab.Expect("#app input").ToBeFocusedAsync();

        await app.Page.HoverAsync("sigpro-inspector .toggle");
        await app.Page.Mouse.DownAsync();
        await app.Page.Mouse.MoveAsync(app.Page.ViewportSize!.Width - 20, 20);
        await app.Page.Mouse.UpAsync();
        await app.Becomes(Corner, "false,true");
        await app.Tab.Expect("sigpro-inspector .panel").ToHaveCountAsync(0);
    }
}
