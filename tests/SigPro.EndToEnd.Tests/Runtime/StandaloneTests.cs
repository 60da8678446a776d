namespace SigPro.EndToEnd.Tests.Runtime;

public sealed class StandaloneTests
{
    private const string App = """
        const $items = $(['a']);
        $.mount(() => ul({ onclick: () => $items(['a', typeof tween]) }, each($items, item => li(item))), '#app');
        """;

    [Fact]
    public async Task The_module_and_the_classic_script_each_work_from_one_script_tag()
    {
        using var site = new TempProject(
            ("dist/sigpro.manifest.json", "{}"),
            (
                "dist/index.html",
                $$"""<div id="app"></div><script type="module">import { each, tween } from './sigpro.min.js'; {{App}}</script>"""
            ),
            (
                "dist/classic.html",
                $$"""
                <div id="app"></div><script src="sigpro.global.min.js"></script>
                <script>const { each, tween } = SigPro; {{App}}</script>
                """
            )
        );
        var environment = new Dictionary<string, string?> { ["SIGPRO_CLI"] = Cli.Executable };
        (
            await ChildProcess.Run(
                "bash",
                [Repository.PathOf("scripts/standalone.sh"), site.PathOf("dist")],
                environment: environment
            )
        ).Succeeded();

        await using var server = await Cli.Serve(site.Root, "preview");
        foreach (var page in new[] { "index.html", "classic.html" })
        {
            await using var tab = await Chromium.Open(server.Url(page));
            await tab.Page.ClickAsync("li");
            await tab.Expect("li").ToHaveTextAsync(["a", "function"]);
            Assert.Single(tab.Requests, url => url.EndsWith(".js", StringComparison.Ordinal));
            Assert.Empty(tab.Errors);
        }
    }
}
