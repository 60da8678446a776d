namespace SigPro.EndToEnd.Tests.Alike;

public class OtherRuntimeTests
{
    private const string App = """
        import { signal } from 'sigpro';
        import { h } from 'sigpro/dom';
        import './look.css';
        document.getElementById('app').append(h(signal('first')));
        window.result = document.getElementById('app').textContent;
        // src/look.css
        #app { order: 1 }
        // sigpro.json
        { "alias": { "sigpro": "./node_modules/sigpro" } }
        // node_modules/sigpro/package.json
        { "name": "sigpro", "type": "module", "exports": { ".": "./dist/core.js", "./dom": "./dist/dom.js" } }
        // node_modules/sigpro/dist/core.js
        export const signal = value => () => value;
        // node_modules/sigpro/dist/dom.js
        export const h = read => `theirs ${read()}`;
        """;

    [Fact]
    public Task An_alias_chooses_the_installed_package() => SmallProject.Gives("'theirs first'", App);

    [Fact]
    public async Task An_edit_of_a_script_then_reloads_the_page()
    {
        using var project = SmallProject.Create(App);
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());
        await tab.Expect("#app").ToHaveTextAsync("theirs first");
        await tab.Page.EvaluateAsync("window.sameDocument = true");

        project.Replace("src/look.css", "1", "2");
        await tab.Expect("#app").ToHaveCSSAsync("order", "2");
        Assert.True(await tab.Page.EvaluateAsync<bool>("'sameDocument' in window"));

        project.Replace("src/main.js", "first", "second");
        await tab.Expect("#app").ToHaveTextAsync("theirs second");
        Assert.False(await tab.Page.EvaluateAsync<bool>("'sameDocument' in window"));
    }
}
