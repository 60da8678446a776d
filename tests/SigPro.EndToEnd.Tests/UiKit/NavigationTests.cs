using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SigPro.EndToEnd.Tests.UiKit;

[Collection(nameof(Gallery))]
public class NavigationTests(Gallery gallery)
{
    [Fact]
    public async Task Tabs_follow_clicks_and_the_arrow_keys_in_reading_order()
    {
        await using var tab = await gallery.Open();
        var selected = tab.Expect("[role=tab][aria-selected=true].tab-active:focus");
        await tab.Role(AriaRole.Tab, "Activity").ClickAsync();
        await tab.Expect("#panel").ToContainTextAsync("Four orders");
        await tab.Press("ArrowRight ArrowRight");
        await selected.ToHaveTextAsync("Overview");
        await tab.Labelled("RTL").CheckAsync();
        await tab.Role(AriaRole.Tab, "Overview").PressAsync("ArrowLeft");
        await selected.ToHaveTextAsync("Activity");
        await tab.Press("Home Tab");
        await Expect(tab.Button("Starred")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_menu_marks_the_active_item_and_keeps_the_focus()
    {
        await using var tab = await gallery.Open();
        var active = tab.Expect(".menu-active[aria-current]:focus");
        await tab.Button("Sent").ClickAsync();
        await active.ToContainTextAsync("Sent");
        await tab.Press("ArrowDown Enter");
        await active.ToContainTextAsync("Drafts");
        await tab.Press("Shift+Tab Space");
        await active.ToContainTextAsync("Sent");
    }

    [Fact]
    public async Task One_accordion_of_a_name_is_open_at_a_time()
    {
        await using var tab = await gallery.Open();
        var open = tab.Expect("details[open] > summary");
        await open.ToHaveTextAsync("Shipping");
        await tab.Page.GetByText("Returns").ClickAsync();
        await open.ToHaveTextAsync("Returns");
        await Expect(tab.Page.GetByText("Orders leave")).ToBeHiddenAsync();
        await tab.Press("Shift+Tab Enter");
        await open.ToHaveTextAsync("Shipping");
    }

    [Fact]
    public async Task Pagination_stays_in_range_and_keeps_the_focus()
    {
        await using var tab = await gallery.Open();
        var pages = tab.Role(AriaRole.Navigation, "Pages");
        await tab.Button("5").ClickAsync();
        await Expect(pages).ToHaveTextAsync("‹1…456…12›");
        await tab.Press("Tab Enter");
        await tab.Expect("[aria-current=page]:focus").ToHaveTextAsync("6");
        await tab.Button("12").ClickAsync();
        await tab.Press("Tab Enter");
        await Expect(pages).ToHaveTextAsync("‹1…89101112›");
        await tab.Button("Previous page").ClickAsync();
        await tab.Expect("tbody td:first-child").ToHaveTextAsync(["51", "52", "53", "54", "55"]);

        await tab.Button("Order").ClickAsync();
        await tab.Expect("tbody td:first-child").ToHaveTextAsync(["10", "9", "8", "7", "6"]);
    }

    [Fact]
    public async Task A_table_sorts_numbers_text_and_dates_and_keeps_its_rows()
    {
        await using var tab = await gallery.Draw(
            """
            window.$rows = $([
              { name: 'item 10', size: 2, day: new Date(2020, 1) },
              { name: 'Zebra', size: null, day: new Date(2019, 1) },
              { name: 'item 9', size: 10, day: new Date(2021, 1) },
            ]);
            return _table({ columns: [{ key: 'name' }, { key: 'size' }, { key: 'day' }], rows: $rows, empty: 'Nothing' });
            """
        );
        var names = tab.Expect("tbody td:first-child");
        await tab.Page.EvaluateAsync("document.querySelector('tbody tr').id = 'kept'");
        await tab.Button("name").ClickAsync();
        await names.ToHaveTextAsync(["item 9", "item 10", "Zebra"]);
        await tab.Press("Tab Enter");
        await names.ToHaveTextAsync(["item 10", "item 9", "Zebra"]);
        await tab.Press("Space");
        await names.ToHaveTextAsync(["item 9", "item 10", "Zebra"]);
        await tab.Expect("th[aria-sort=descending]").ToContainTextAsync("size");
        await tab.Button("day").ClickAsync();
        await names.ToHaveTextAsync(["Zebra", "item 10", "item 9"]);
        await tab.Expect("#kept").ToContainTextAsync("item 10");
        await tab.Page.EvaluateAsync("$rows([])");
        await names.ToHaveTextAsync(["Nothing"]);
    }
}
