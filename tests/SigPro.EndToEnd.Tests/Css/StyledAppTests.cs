namespace SigPro.EndToEnd.Tests.Css;

public class StyledAppTests
{
    [Theory]
    [InlineData("dev")]
    [InlineData("preview")]
    public async Task Imports_urls_packages_and_modules_work_in_the_browser(string command)
    {
        using var project = new TempProject(
            (
                "index.html",
                "<!doctype html><link rel=stylesheet href=src/site.css><p id=p></p><i id=one></i><i id=two></i>"
                    + "<script type=module src=src/main.js></script>"
            ),
            (
                "src/site.css",
                """
                @layer low, high;
                @import "theme" layer(high);
                @import "./parts/low.css" layer(low) supports(display: grid);
                @import "./parts/print.css" print;
                p { &::before { content: "é→" } }
                """
            ),
            ("src/parts/low.css", "@import '../site.css'; #p { order: 1; background: url('../a b.svg#top') }"),
            ("src/parts/print.css", "p { order: 3 }"),
            ("src/a b.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>"),
            ("node_modules/theme/package.json", """{ "style": "theme.css" }"""),
            ("node_modules/theme/theme.css", "p { order: 2 }"),
            ("src/base.module.css", ".base { order: 4; z-index: 4 }"),
            ("src/one.module.css", ".item { composes: base from './base.module.css'; order: 5 }"),
            ("src/two.module.css", ".item { composes: base from './base.module.css'; z-index: 6 }"),
            (
                "src/main.js",
                """
                import first from './one.module.css';
                import { item } from './two.module.css';
                one.className = first.item;
                two.className = item;
                """
            )
        );
        if (command == "preview")
            (await Cli.Run(project.Root, "build")).Succeeded();
        await using var server = await Cli.Serve(project.Root, command);
        await using var tab = await Chromium.Open(server.Url());

        foreach (var (selector, order, zIndex) in new[] { ("#p", "2", "auto"), ("#one", "5", "4"), ("#two", "4", "6") })
        {
            await tab.Expect(selector).ToHaveCSSAsync("order", order);
            await tab.Expect(selector).ToHaveCSSAsync("z-index", zIndex);
        }
        Assert.Equal("\"é→\"", await tab.Page.EvaluateAsync<string>("getComputedStyle(p, '::before').content"));
        var image = await tab.Page.EvaluateAsync<string>(
            "fetch(getComputedStyle(p).backgroundImage.slice(5, -2)).then(response => response.text())"
        );
        Assert.StartsWith("<svg", image);
    }
}
