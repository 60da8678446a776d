using Microsoft.Playwright;

namespace SigPro.EndToEnd.Tests.UiKit;

[Collection(nameof(Gallery))]
public class AccessibilityTests(Gallery gallery)
{
    [Theory]
    [InlineData(ColorScheme.Light, 1280)]
    [InlineData(ColorScheme.Dark, 375)]
    public async Task Axe_finds_nothing_with_errors_and_overlays_showing(ColorScheme scheme, int width)
    {
        await using var tab = await gallery.Open(width, scheme);
        await tab.Page.AddScriptTagAsync(new() { Path = Repository.PathOf("node_modules/axe-core/axe.min.js") });
        await tab.Button("Create account").ClickAsync();
        await tab.Expect("#sign-up [role=alert]").ToHaveCountAsync(3);
        await tab.Page.EvaluateAsync("() => { _toast({ type: 'error', duration: 0 }, 'Failed'); }");
        await AssertAccessible(tab, "html");
        await tab.Button("Actions ▾").ClickAsync();
        await AssertAccessible(tab, "#buttons");
        await tab.Button("Rename…").ClickAsync();
        await tab.Expect("dialog:modal").ToBeVisibleAsync();
        await AssertAccessible(tab, "dialog");
    }

    [Fact]
    public async Task Nothing_overflows_a_narrow_screen_in_either_direction()
    {
        await using var tab = await gallery.Open(width: 360);
        const string Overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth";
        Assert.Equal("0", await tab.Json(Overflow));
        await tab.Labelled("RTL").CheckAsync();
        Assert.Equal("0", await tab.Json(Overflow));
        await tab.Button("Sections").ClickAsync();
        await Assertions.Expect(tab.Role(AriaRole.Navigation, "Sections")).ToBeInViewportAsync(new() { Ratio = 1 });
        Assert.InRange((await tab.Role(AriaRole.Navigation, "Sections").BoundingBoxAsync()).X, 50, 150);
    }

    private static async Task AssertAccessible(Tab tab, string within)
    {
        var violations = await Violations(tab, within);
        Assert.True(violations == "", violations);
    }

    private static Task<string> Violations(Tab tab, string within) =>
        tab
            .Page.EvaluateAsync<string>(
                """
                async within => {
                  // Colours must not be measured half way through a transition.
                  for (const animation of document.getAnimations()) if (animation instanceof CSSTransition) animation.finish();
                  const { violations } = await axe.run(within, { resultTypes: ['violations'] });
                  return violations.flatMap(rule => rule.nodes.map(node => `${rule.id}: ${node.html} ${node.failureSummary}`)).join('\n');
                }
                """,
                within
            )
            .WaitAsync(Wait.Deadline);
}
