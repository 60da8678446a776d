using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SigPro.EndToEnd.Tests.UiKit;

[Collection(nameof(Gallery))]
public class OverlayTests(Gallery gallery)
{
    [Fact]
    public async Task Buttons_show_loading_and_badges()
    {
        await using var tab = await gallery.Open();
        await Expect(tab.Button("Stop")).ToBeDisabledAsync();
        await tab.Button("Save").ClickAsync();
        await Expect(tab.Button("Save")).ToBeDisabledAsync();
        await Expect(tab.Button("Save").Locator(".loading")).ToBeVisibleAsync();
        await tab.Button("Stop").PressAsync("Enter");
        await Expect(tab.Button("Save")).ToBeEnabledAsync();
        await tab.Button("Inbox 3").PressAsync("Space");
        await Expect(tab.Button("Inbox 4")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_modal_is_a_named_dialog_that_gives_the_focus_back()
    {
        await using var tab = await gallery.Open();
        Func<Task>[] ways =
        [
            () => tab.Press("Escape"),
            () => tab.Press("Tab Enter"),
            () => tab.Role(AriaRole.Dialog, "Rename the document").GetByLabel("Close").ClickAsync(),
            () => tab.Page.Mouse.ClickAsync(5, 5),
        ];
        foreach (var close in ways)
        {
            await tab.Button("Open dialog").PressAsync("Enter");
            await tab.Expect("dialog:modal").ToHaveAccessibleNameAsync("Rename the document");
            await Expect(tab.Labelled("Document name")).ToBeFocusedAsync();
            await close();
            await tab.Expect("dialog").ToHaveCountAsync(0);
            await Expect(tab.Button("Open dialog")).ToBeFocusedAsync();
        }
    }

    [Fact]
    public async Task A_dropdown_works_by_mouse()
    {
        await using var tab = await gallery.Open();
        var trigger = tab.Button("Actions ▾");
        Func<Task>[] ways =
        [
            () => trigger.ClickAsync(),
            () => tab.Page.ClickAsync("h1"),
            () => tab.Button("Archive").ClickAsync(),
        ];
        foreach (var close in ways)
        {
            await trigger.ClickAsync();
            await Expect(tab.Button("Archive")).ToBeVisibleAsync();
            await close();
            await Expect(tab.Button("Archive")).ToBeHiddenAsync();
        }
        await tab.Expect("#last-action").ToContainTextAsync("archive");
    }

    [Fact]
    public async Task A_dropdown_works_by_keyboard()
    {
        await using var tab = await gallery.Open();
        var trigger = tab.Button("Actions ▾");
        await trigger.FocusAsync();
        foreach (var keys in new[] { "Enter Tab Escape", "ArrowDown ArrowDown Enter" })
        {
            await tab.Press(keys);
            await Expect(trigger).ToHaveAttributeAsync("aria-expanded", "false");
            await Expect(trigger).ToBeFocusedAsync();
        }
        await tab.Expect("#last-action").ToContainTextAsync("duplicate");

        await tab.Press("ArrowUp Enter");
        await tab.Expect("dialog:modal").ToBeVisibleAsync();
        await tab.Press("Escape");
        await Expect(trigger).ToBeFocusedAsync();
        await tab.Press("Space End Tab");
        await Expect(trigger).ToHaveAttributeAsync("aria-expanded", "false");
    }

    [Fact]
    public async Task A_tooltip_shows_on_hover_and_on_focus_and_Escape_hides_it()
    {
        await using var tab = await gallery.Open();
        Task Shown(bool expected) =>
            tab.Page.WaitForFunctionAsync(
                """
                expected => {
                  const { opacity, content } = getComputedStyle(document.querySelector('#buttons .tooltip'), '::before');
                  return (opacity === '1' && content.includes('Copies')) === expected;
                }
                """,
                expected
            );

        await Expect(tab.Button("Share")).ToHaveAccessibleDescriptionAsync("Copies the link");
        await tab.Button("Share").HoverAsync();
        await Shown(true);
        await tab.Page.HoverAsync("h1");
        await Shown(false);
        await tab.Button("Inbox 3").PressAsync("Tab");
        await Shown(true);
        await tab.Press("Escape");
        await Shown(false);
    }

    [Fact]
    public async Task A_drawer_holds_the_focus_while_it_covers_the_page()
    {
        await using var tab = await gallery.Open(width: 400);
        var (first, last) = (
            tab.Role(AriaRole.Link, "Buttons and overlays"),
            tab.Role(AriaRole.Link, "Table and pages")
        );
        await Expect(first).ToBeHiddenAsync();
        await tab.Press("Tab Enter");
        await tab.Expect(".drawer-side > [tabindex]").ToBeFocusedAsync();
        await tab.Press("Tab Shift+Tab");
        await Expect(last).ToBeFocusedAsync();
        await tab.Press("Tab");
        await Expect(first).ToBeFocusedAsync();
        await tab.Press("Escape");
        await Expect(first).ToBeHiddenAsync();
        await Expect(tab.Button("Sections")).ToBeFocusedAsync();

        await tab.Button("Sections").ClickAsync();
        await Expect(first).ToBeVisibleAsync();
        await tab.Page.Mouse.ClickAsync(380, 500);
        await Expect(first).ToBeHiddenAsync();
        await tab.Page.SetViewportSizeAsync(1280, 900);
        await Expect(first).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Alerts_are_dismissed_and_progress_follows_its_signal()
    {
        await using var tab = await gallery.Open();
        await tab.Button("Close").PressAsync("Enter");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToHaveTextAsync(["★A new version is ready"]);
        await tab.Button("Advance").ClickAsync();
        await Expect(tab.Role(AriaRole.Progressbar, "Upload")).ToHaveAttributeAsync("value", "60");
    }

    [Fact]
    public async Task A_toast_goes_after_its_time_but_not_while_it_is_pointed_at()
    {
        await using var tab = await gallery.Open();
        await tab.Page.Clock.InstallAsync();
        var toasts = tab.Page.Locator(".toast [role=alert]");
        await tab.Button("Show a toast").ClickAsync();
        await toasts.HoverAsync();
        await tab.Page.Clock.RunForAsync(6_000);
        await Expect(toasts).ToContainTextAsync("Changes saved");
        await tab.Page.HoverAsync("h1");
        await tab.Page.Clock.RunForAsync(6_000);
        await Expect(toasts).ToHaveCountAsync(0);

        await tab.Page.EvaluateAsync("() => { _toast({ duration: 0 }, 'One'); _toast({ duration: 0 }, 'Two'); }");
        await toasts.First.GetByLabel("Close").ClickAsync();
        await toasts.GetByLabel("Close").PressAsync("Enter");
        await tab.Expect(".toast").ToHaveCountAsync(0);
    }
}
