using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace SigPro.EndToEnd.Tests.Sample;

public sealed class SampleTests(SampleServers sample) : IClassFixture<SampleServers>
{
    public static TheoryData<string> Hosts => ["dev", "published", "published under a sub-path"];

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task Every_route_opens_from_its_address(string host)
    {
        (string Path, string Heading)[] pages =
        [
            ("", "Plants that forgive you"),
            ("plants/3", "Money plant"),
            ("plants/99", "No such plant"),
            ("basket", "Your basket is empty"),
            ("care", "Watering"),
            ("care/light", "Light"),
            ("delivery", "Delivery"),
            ("no/such/page", "Nothing grows here"),
        ];
        await using var tab = await Chromium.Open();
        foreach (var (path, heading) in pages)
        {
            await tab.Page.GotoAsync(sample.Home(host) + path);
            await tab.Expect("h1").ToHaveTextAsync(heading);
            await tab.Expect(".masthead").ToHaveCSSAsync("display", "flex");
        }
        Assert.Empty(tab.Errors);
        Assert.All(tab.Requests, url => Assert.StartsWith(sample.Home(host), url));
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task A_visitor_finds_a_plant_and_orders_it_through_the_api(string host)
    {
        await using var tab = await Chromium.Open(sample.Home(host));
        await tab.Expect(".card").ToHaveCountAsync(8);
        await tab.Page.GetByLabel("Pet friendly").CheckAsync();
        await tab.Page.GetByLabel("Search plants").FillAsync("plant");
        await tab.Expect(".card h2").ToHaveTextAsync(["Money plant", "Prayer plant"]);

        await tab.Page.ClickAsync("text=Money plant");
        await tab.Page.GetByLabel("One more").ClickAsync();
        await tab.Page.ClickAsync("text=Add to basket");
        await tab.Page.ClickAsync("text=Order for €28");
        await tab.Expect("#name-fault").ToHaveTextAsync("Tell us who the plants are for.");
        await tab.Expect("#name").ToBeFocusedAsync();

        await tab.Page.FillAsync("#name", "Ada");
        await tab.Page.FillAsync("#email", "ada@example.test");
        await tab.Page.FillAsync("#address", new string('x', 201));
        await tab.Page.GetByLabel("Wrap it as a gift").CheckAsync();
        await tab.Expect("#gift-note").ToContainTextAsync("For Ada");
        await tab.Page.ClickAsync("text=Order for €28");
        await tab.Expect("[role=alert]").ToContainTextAsync("maximum length of 200");

        await tab.Page.FillAsync("#address", "1 Fern Way");
        await tab.Page.ClickAsync("text=Order for €28");
        await tab.Expect(".notice").ToContainTextAsync(new Regex(@"Order \d+, for €28"));
        Assert.Empty(tab.Errors);
    }

    [Theory]
    [MemberData(nameof(Hosts))]
    public async Task The_razor_page_shares_the_theme_and_the_basket_with_its_islands(string host)
    {
        await using var tab = await Chromium.Open(sample.Home(host), new() { ColorScheme = ColorScheme.Light });
        await tab.Page.GetByLabel("Dark theme").ClickAsync();
        await tab.Page.ClickAsync(".card:has-text('Snake plant') button");
        await tab.Page.ClickAsync("nav >> text=Delivery");

        await tab.Expect("#calculator [role=status]").ToHaveTextAsync("€4, or free with €8 more");
        await tab.Page.GetByLabel("Where to").SelectOptionAsync("Islands");
        await tab.Expect("#calculator [role=status]").ToHaveTextAsync("€15, or free with €98 more");
        await tab.Expect("body").ToHaveCSSAsync("background-color", "rgb(19, 26, 22)");
        await tab.Expect("nav .badge").ToHaveTextAsync("1");
        await tab.Page.GetByLabel("Dark theme").ClickAsync();
        await tab.Expect("body").ToHaveCSSAsync("background-color", "rgb(250, 248, 243)");
    }

    [Theory]
    [InlineData("dev", "/src/pages/care/light.js")]
    [InlineData("published", "/assets/light-")]
    public async Task A_page_is_fetched_only_when_it_is_visited_and_its_layout_stays(string host, string chunk)
    {
        await using var tab = await Chromium.Open(sample.Home(host) + "care");
        await tab.Expect("h1").ToHaveTextAsync("Watering");
        await tab.Page.EvaluateAsync("document.querySelector('.guide').id = 'kept'");
        Assert.DoesNotContain(tab.Requests, url => url.Contains(chunk, StringComparison.Ordinal));

        await tab.Page.ClickAsync(".guide >> text=Light");

        await tab.Expect("#kept h1").ToHaveTextAsync("Light");
        Assert.Single(tab.Requests, url => url.Contains(chunk, StringComparison.Ordinal));
    }

    [Fact]
    public async Task After_clicking_a_counter_and_editing_its_file_the_new_text_and_the_old_count_are_on_the_screen()
    {
        await using var tab = await Chromium.Open(sample.Home("dev") + "plants/3");
        await tab.Page.GetByLabel("One more").ClickAsync(new() { ClickCount = 2 });
        await tab.Expect(".stepper span").ToHaveTextAsync("3");
        await tab.Page.EvaluateAsync("window.sameDocument = true");

        sample.Project.Replace("src/pages/plants/[id].js", "Fact('Water'", "Fact('Thirst'");

        await tab.Expect(".facts").ToContainTextAsync("Thirst");
        await tab.Expect(".stepper span").ToHaveTextAsync("3");
        Assert.True(await tab.Page.EvaluateAsync<bool>("window.sameDocument === true"));
    }
}
