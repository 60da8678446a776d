using Microsoft.Playwright;

namespace SigPro.Testing;

/// <summary>The project in tests/Released, and what version 0.1 stored for it.</summary>
public static class ReleasedApp
{
    public static string PathOf(string relative) => Repository.PathOf($"tests/Released/{relative}");

    /// <summary>
    /// Opens the app in a browser that last ran the release, and checks that it carries on from there.
    /// </summary>
    public static async Task CarriesOn(string url, string title)
    {
        await using var tab = await Chromium.Open(url + "robots.txt");
        await tab.Page.EvaluateAsync(
            "stored => Object.assign(localStorage, JSON.parse(stored))",
            File.ReadAllText(PathOf("stored/local-storage.json"))
        );
        await tab.Page.GotoAsync(url);

        await tab.Expect("h1").ToHaveTextAsync($"{title}, first edition, visit 2");
        await tab.Page.GetByRole(AriaRole.Button, new() { Name = "Add" }).ClickAsync();
        await tab.Expect("li").ToHaveTextAsync(["Note № 1", "Note № 2", "Note № 3"]);
        await tab.Expect("ul").ToHaveCSSAsync("color", "rgb(1, 2, 3)");
    }
}
