namespace SigPro.Runtime.Tests;

public sealed class ReloadTests
{
    private const string Start = """
        async () => {
          const { $, browserHistory, div } = await import('sigpro/core');
          const page = async () => ({ default: () => div({ id: 'page', style: { height: '5000px' } }) });
          $.mount(() => $.router([{ path: '/*', component: page }], { history: browserHistory() }), '#app');
        }
        """;

    [Fact]
    public async Task With_real_paths_a_reload_comes_back_to_where_a_lazy_page_was_scrolled()
    {
        await using var tab = await Chromium.Open((await RuntimeServer.Shared).PageUrl(dev: false));
        await tab.Page.EvaluateAsync(Start);
        await tab.Expect("#page").ToBeVisibleAsync();
        await tab.Page.EvaluateAsync("scrollTo(0, 1234)");

        await tab.Page.ReloadAsync();
        await tab.Page.EvaluateAsync(Start);
        await tab.Expect("#page").ToBeVisibleAsync();
        Assert.Equal(1234, await tab.Page.EvaluateAsync<int>("scrollY"));
    }
}
