using Microsoft.Playwright;

namespace SigPro.EndToEnd.Tests.Bundling;

public sealed class PagesApp : ServedAndBuilt
{
    protected override void Prepare(TempProject project)
    {
        project.Write("sigpro.json", """{ "base": "./" }""");
        project.Write("index.html", """<!doctype html><body><script type="module" src="/src/main.js"></script>""");
        project.Write(
            "src/main.js",
            "import { $ } from 'sigpro'; import { routes } from 'virtual:sigpro-routes'; $.mount(() => $.router(routes));"
        );
        project.Write("src/card.js", "export const card = text => h1([text, [].length || '']);");
        project.Write("src/pages/index.js", "export default () => h1('Home');");
        project.Write("src/pages/plain.js", "import { card } from '../card.js'; export default () => card('Plain');");
        project.Write(
            "src/pages/styled.js",
            "import { card } from '../card.js'; import './styled.css'; window.ran = true; export default () => card('Styled');"
        );
        project.Write("src/pages/styled.css", "h1 { order: 3 }");
        project.Write("src/pages/broken.js", "throw new Error('A fault of the page'); export default 1;");
    }
}

public class LoadingTests(PagesApp app) : IClassFixture<PagesApp>
{
    [Fact]
    public async Task A_page_fetches_its_files_side_by_side_and_waits_for_its_styles()
    {
        await using var tab = await Chromium.Open(app.Url("build"));
        await tab.Expect("h1").ToHaveTextAsync("Home");
        var held = new System.Collections.Concurrent.ConcurrentQueue<IRoute>();
        await tab.Page.RouteAsync("**/assets/*", held.Enqueue);

        // With no answer given yet, a waterfall would have asked for one file only.
        await tab.Page.EvaluateAsync("location.hash = '/styled'");
        await Wait.Until(() => held.Count == 3, () => $"three requests, and saw {held.Count}");
        foreach (var script in held.Where(route => route.Request.Url.EndsWith(".js", StringComparison.Ordinal)))
        {
            await script.ContinueAsync();
            await (await script.Request.ResponseAsync())!.FinishedAsync();
        }
        Assert.False(await tab.Page.EvaluateAsync<bool>("'ran' in window"));

        await held.Single(route => route.Request.Url.EndsWith(".css", StringComparison.Ordinal)).ContinueAsync();
        await tab.Expect("h1").ToHaveTextAsync("Styled");
        Assert.Equal("3", await tab.Page.EvaluateAsync<string>("getComputedStyle(document.querySelector('h1')).order"));
    }

    [Theory]
    [InlineData("plain", "**/plain-*.js", 2)]
    [InlineData("styled", "**/styled-*.css", 2)]
    [InlineData("broken", "**/nothing", 1)]
    public async Task A_chunk_that_is_gone_reloads_the_app_once(string page, string gone, int loads)
    {
        await using var tab = await Chromium.Open();
        await tab.Page.AddInitScriptAsync(
            "sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1; "
                + "navigation.onnavigate = event => { window.leaving ||= event.navigationType === 'reload'; };"
        );
        await tab.Page.RouteAsync(gone, route => route.FulfillAsync(new() { Status = 404 }));
        await tab.Page.GotoAsync(app.Url("build", $"#/{page}"), new() { WaitUntil = WaitUntilState.Commit });

        await tab.Page.WaitForFunctionAsync(
            "/imported module|fault of the page/.test(document.body?.textContent) && !window.leaving"
        );
        Assert.Equal(loads, await tab.Page.EvaluateAsync<int>("Number(sessionStorage.loads)"));
    }
}
