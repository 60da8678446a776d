namespace SigPro.Runtime.Tests;

public sealed class GlobalsTests
{
    private const string Tags =
        "a article aside audio br button canvas code details dialog div em fieldset footer form h1 h2 h3 h4 h5 h6 header hr img input "
        + "label legend li main nav ol option p pre section select small span strong summary table tbody td textarea th thead tr ul video";

    private const string AddedBy = """
        async name => {
          const before = Object.keys(window);
          await import(name);
          return Object.keys(window).filter(key => !before.includes(key)).join(' ');
        }
        """;

    private const string Made = "(from, names) => names.split(' ').map(name => from[name]().localName).join(' ')";

    [Fact]
    public async Task Core_touches_no_global_and_sigpro_adds_the_tags_and_dollar()
    {
        await using var tab = await Chromium.Open((await RuntimeServer.Shared).PageUrl(dev: false));
        Assert.Equal("", await tab.Page.EvaluateAsync<string>(AddedBy, "sigpro/core"));
        Assert.Equal(Tags + " $", await tab.Page.EvaluateAsync<string>(AddedBy, "sigpro"));
        Assert.Equal(Tags, await tab.Page.EvaluateAsync<string>($"names => ({Made})(window, names)", Tags));
        Assert.Equal(
            Tags,
            await tab.Page.EvaluateAsync<string>($"async names => ({Made})(await import('sigpro/core'), names)", Tags)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Another_dollar_is_left_alone_and_dev_says_so(bool dev)
    {
        await using var tab = await Chromium.Open((await RuntimeServer.Shared).PageUrl(dev));
        await tab.Page.EvaluateAsync("async () => { window.$ = { fn: { jquery: '3.7' } }; await import('sigpro'); }");
        var kept = await tab.Page.EvaluateAsync<string>("JSON.stringify($) + p('x').outerHTML");
        Assert.Equal("""{"fn":{"jquery":"3.7"}}<p>x</p>""", kept);
        Assert.Equal(dev, tab.Console.Any(line => line.Contains("The global $ is jQuery", StringComparison.Ordinal)));
    }
}
