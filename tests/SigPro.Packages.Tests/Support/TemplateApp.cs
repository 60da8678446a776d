namespace SigPro.Packages.Tests.Support;

/// <summary>What every variant of the template does in a browser.</summary>
public static class TemplateApp
{
    public static async Task VisitEveryPage(string home)
    {
        await using var tab = await Chromium.Open(home);
        await tab.Page.GetByText("Clicked 0 times").ClickAsync();
        await tab.Expect("main").ToContainTextAsync("Clicked 1 times");
        await tab.Expect("nav").ToHaveCSSAsync("display", "flex");
        await tab.Page.ClickAsync("nav >> text=Forecast");
        await tab.Page.ClickAsync("text=Tuesday");
        await tab.Expect("main p").ToHaveTextAsync("Showers, 14 °C");
        Assert.Equal(home + "days/Tuesday", tab.Page.Url);

        await tab.Page.ReloadAsync();
        await tab.Expect("main p").ToHaveTextAsync("Showers, 14 °C");
        Assert.All(tab.Requests, url => Assert.StartsWith(home, url));
        Assert.Empty(tab.Errors);
    }

    public static async Task EditKeepsTheCount(UserProject project, string home, string page = "src/pages/index.js")
    {
        await using var tab = await Chromium.Open(home, new() { IgnoreHTTPSErrors = true });
        await tab.Page.GetByText("Clicked 0 times").ClickAsync();
        await tab.Page.EvaluateAsync("window.sameDocument = true");

        project.Replace(page, "Hello from SigPro", "Edited while running");

        await tab.Expect("h1").ToHaveTextAsync("Edited while running");
        await tab.Expect("main").ToContainTextAsync("Clicked 1 times");
        Assert.True(await tab.Page.EvaluateAsync<bool>("window.sameDocument === true"));
        project.Replace(page, "Edited while running", "Hello from SigPro");
        await tab.Expect("h1").ToHaveTextAsync("Hello from SigPro");
    }
}
