using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SigPro.EndToEnd.Tests.UiKit;

[Collection(nameof(Gallery))]
public class ControlTests(Gallery gallery)
{
    [Fact]
    public async Task Controls_write_typed_values_by_mouse()
    {
        await using var tab = await gallery.Open();
        foreach (var (label, text) in new[] { ("Team", "ops"), ("Notes", "hi") })
        {
            await tab.Page.GetByText(label, new() { Exact = true }).ClickAsync();
            await tab.Page.Keyboard.TypeAsync(text);
        }
        await tab.Labelled("Seats").SelectOptionAsync(new SelectOptionValue { Label = "Twenty seats" });
        await tab.Labelled("Volume").ClickAsync();
        string[] labels = ["Yearly", "Weekly digest", "Instant alerts"];
        foreach (var label in labels)
            await tab.Page.GetByText(label, new() { Exact = true }).ClickAsync();
        await tab.Expect("#values")
            .ToHaveTextAsync("""team="ops" seats=20 notes="hi" volume=50 yearly=true digest=false alerts=true""");
    }

    [Fact]
    public async Task Controls_write_typed_values_by_keyboard()
    {
        await using var tab = await gallery.Open();
        await tab.Labelled("Team").FocusAsync();
        await tab.Press("a Tab o Tab b Tab ArrowRight Tab ArrowDown Tab Space Tab Space");
        await tab.Expect("#values")
            .ToHaveTextAsync("""team="a" seats=1 notes="b" volume=40 yearly=true digest=false alerts=true""");
        await Expect(tab.Role(AriaRole.Group, "Billing").GetByRole(AriaRole.Radio)).ToHaveCountAsync(2);
        await Expect(tab.Role(AriaRole.Switch, "Instant alerts")).ToBeCheckedAsync();
    }

    [Fact]
    public async Task An_input_is_described_by_its_tip_and_its_error()
    {
        await using var tab = await gallery.Open();
        var team = tab.Role(AriaRole.Textbox, "Team");
        await Expect(team).ToHaveAccessibleDescriptionAsync("Becomes part of your address");
        await team.FillAsync("a b");
        await Expect(team).ToHaveAccessibleDescriptionAsync("Leave out the spaces Becomes part of your address");
        await Expect(team).ToContainClassAsync("input-error");
        await Expect(team).ToHaveAttributeAsync("aria-invalid", "true");
        await team.FillAsync("ab");
        await Expect(tab.Page.GetByText("Leave out the spaces")).ToHaveCountAsync(0);
        await Expect(team).Not.ToContainClassAsync("input-error");
    }

    [Fact]
    public async Task A_select_keeps_objects_and_follows_late_options()
    {
        await using var tab = await gallery.Draw(
            """
            Object.assign(window, { users: [{ id: 1 }, { id: 2 }], $options: $([]), $many: $([2]) });
            window.$user = $(users[1]);
            return [
              _select({ label: 'User', placeholder: 'Nobody', options: $options, $value: $user }),
              _select({ label: 'Many', multiple: true, options: [1, 2, 3], $value: $many }),
            ];
            """
        );
        var chosen = tab.Labelled("User").Locator("option:checked");
        await Expect(chosen).ToHaveTextAsync("Nobody");
        await tab.Page.EvaluateAsync("$options(users.map(value => ({ value, label: 'User ' + value.id })))");
        await Expect(chosen).ToHaveTextAsync("User 2");
        await tab.Labelled("User").SelectOptionAsync(new SelectOptionValue { Label = "User 1" });
        Assert.Equal("true", await tab.Json("$user() === users[0]"));
        await tab.Page.EvaluateAsync("$user(null)");
        await Expect(chosen).ToHaveTextAsync("Nobody");
        await tab.Page.EvaluateAsync("$user(users[1])");
        await Expect(chosen).ToHaveTextAsync("User 2");

        await Expect(tab.Labelled("Many")).ToHaveValuesAsync(["2"]);
        await tab.Labelled("Many").SelectOptionAsync(["1", "3"]);
        Assert.Equal("[1,3]", await tab.Json("$many()"));
    }

    [Fact]
    public async Task Every_component_takes_a_reactive_class_and_passes_other_props_on()
    {
        await using var tab = await gallery.Draw(
            """
            window.$look = $('first');
            window.names = Object.keys(window).filter(name => /^_[a-z]/.test(name));
            return names.map(name => window[name]({ 'class': $look, 'data-name': name, ...{
              _modal: { $open: $(true) }, _table: { columns: [], rows: [] }, _pagination: { pages: 1 }, _toast: { duration: 0 },
            }[name] }));
            """
        );
        await tab.Expect(".first[data-name]").ToHaveCountAsync(26);
        await tab.Page.EvaluateAsync("$look('second')");
        await tab.Expect(".second[data-name]:not(.first)").ToHaveCountAsync(26);
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task The_theme_follows_the_system_until_one_is_chosen_and_is_kept()
    {
        await using var tab = await gallery.Open(scheme: ColorScheme.Dark);
        await tab.Expect("html").ToHaveAttributeAsync("data-theme", "dark");
        await tab.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
        await tab.Expect("html").ToHaveAttributeAsync("data-theme", "light");
        await tab.Labelled("Theme").FocusAsync();
        await tab.Press("d");
        await tab.Page.ReloadAsync();
        await tab.Expect("html").ToHaveCSSAsync("color-scheme", "dark");
        await tab.Labelled("Theme").SelectOptionAsync("system");
        await tab.Expect("html").ToHaveCSSAsync("color-scheme", "light");
    }
}
