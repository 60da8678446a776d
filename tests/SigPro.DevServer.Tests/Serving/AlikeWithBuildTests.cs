using System.Text.Json.Nodes;

namespace SigPro.DevServer.Tests.Serving;

public sealed class AlikeWithBuildTests
{
    private const string Picture = """<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>""";

    private const string Page = """
        <!DOCTYPE html>
        <HTML><HEAD><meta charset=utf-8><title>%SIGPRO_TITLE%</title>
        <LINK rel=stylesheet href=./src/linked.css>
        </HEAD><BODY><p id=out></p><img id=own src="/src/a b.svg"><img id=public src="/logo.svg"><i id=linked></i><i id=imported></i>
        <script type=module>import { seen } from './src/seen.js'; seen.inline = true;</script>
        <script type=module src="/src/main.ts"></script>
        """;

    private const string Main = """
        import { seen } from '@/seen.js';
        import data, { name } from './data.json';
        import typed from './data.json' with { type: 'json' };
        import picture from './a b.svg';
        import scriptUrl from './seen.js?url';
        import raw from './data.json?raw';
        import inlined from './a b.svg?inline';
        import cssText from './linked.css?inline';
        import names from './card.module.css';
        import './imported.css';
        import Doubler from './double.js?worker';
        import legacy, { named } from './legacy.cjs';
        import odd from './100%25%20%23é%5B1%5D.js';
        import shared from '../../shared/outside.js';
        import View from './View';

        const text = (url: string | URL) => fetch(url).then(response => response.text());
        const ask = (worker: Worker) => new Promise(resolve => { worker.onmessage = event => resolve(event.data); worker.postMessage(21); });
        const background = (id: string) => text(getComputedStyle(document.getElementById(id)!).backgroundImage.slice(5, -2));
        const language = 'de';
        await Promise.all([...document.images].map(image => image.decode()));
        document.body.className = names.card;
        out.textContent = JSON.stringify({
          seen, data, name, same: typed === data, raw, odd, shared, legacy: legacy.named + named, view: View().outerHTML, title: document.title,
          picture: [picture.startsWith('/app/'), await text(picture), await text(inlined), await text(new URL('./a b.svg', import.meta.url))],
          fragment: new URL('./a b.svg#part', import.meta.url).hash,
          script: await text(scriptUrl),
          css: [cssText.includes('#linked'), getComputedStyle(document.body).order, await background('linked'), await background('imported')],
          images: [own.naturalWidth, document.getElementById('public').naturalWidth],
          workers: [await ask(new Doubler()), await ask(new Worker(new URL('./double.js', import.meta.url), { type: 'module' })), await ask(new Worker(new URL('./classic.js', import.meta.url)))],
          glob: await Promise.all(Object.values(import.meta.glob('./words/*.js')).map(async load => (await load()).default)),
          template: (await import(`./words/${language}.js`)).default,
          lazyJson: (await import('./data.json', { with: { type: 'json' } })).default.name,
          env: [import.meta.env.SIGPRO_TITLE, import.meta.env.PRIVATE ?? null, import.meta.env.BASE_URL, VERSION],
        });
        """;

    private static readonly (string Path, string Text)[] Files =
    [
        (
            "sigpro.json",
            """{ "base": "/app/", "entries": ["index.html", "admin/index.html"], "alias": { "@": "./src" }, "define": { "VERSION": "3" } }"""
        ),
        (".env", "SIGPRO_TITLE=Shop\nPRIVATE=no"),
        ("index.html", Page),
        (
            "admin/index.html",
            """<p id="out"></p><script type="module">import { two } from '../src/two.js'; out.textContent = `admin ${two}`;</script>"""
        ),
        ("public/logo.svg", Picture),
        ("src/main.ts", Main),
        ("src/View.tsx", "export default (): Node => <b title=\"t\">view</b>;"),
        ("src/seen.js", "export const seen = {};"),
        ("src/data.json", """{ "name": "n" }"""),
        ("src/a b.svg", Picture),
        ("src/linked.css", "@import './parts/inner.css';"),
        ("src/parts/inner.css", "#linked { background: url('../a b.svg') }"),
        ("src/imported.css", "#imported { background: url(/logo.svg) }"),
        ("src/card.module.css", ".card { order: 5 }"),
        ("src/two.js", "export const two = 2;"),
        ("src/double.js", "import { two } from './two.js';\nonmessage = event => postMessage(event.data * two);"),
        ("src/classic.js", "onmessage = event => postMessage(event.data + 1);"),
        ("src/legacy.cjs", "exports.named = require('./data.json').name;"),
        ("src/100% #é[1].js", "export default 'odd';"),
        ("src/words/de.js", "export default 'ja';"),
        ("src/words/en.js", "export default 'yes';"),
        ("../shared/outside.js", "export default 'outside';"),
    ];

    [Fact]
    public async Task Every_kind_of_import_gives_the_same_in_dev_and_in_a_build()
    {
        using var folder = new TempProject([.. Files.Select(file => ($"my äpp/{file.Path}", file.Text))]);
        var root = folder.PathOf("my äpp");
        (await Cli.Run(root, "build")).Succeeded();
        var picture = JsonValue.Create(Picture).ToJsonString();
        var expected = JsonNode.Parse(
            $$"""
            {
              "seen": { "inline": true }, "data": { "name": "n" }, "name": "n", "same": true, "raw": "{ \"name\": \"n\" }", "odd": "odd", "shared": "outside",
              "legacy": "nn", "view": "<b title=\"t\">view</b>", "title": "Shop", "picture": [true, {{picture}}, {{picture}}, {{picture}}],
              "fragment": "#part", "script": "export const seen = {};", "css": [true, "5", {{picture}}, {{picture}}], "images": [7, 7], "workers": [42, 42, 22],
              "glob": ["ja", "yes"], "template": "ja", "lazyJson": "n", "env": ["Shop", null, "/app/", 3]
            }
            """
        );

        foreach (var command in new[] { "preview", "dev" })
        {
            await using var server = await Cli.Serve(root, command);
            await using var tab = await Chromium.Open(server.Url("/"));
            await Wait.Until(
                async () => await tab.Page.TextContentAsync("#out") != "",
                () => $"{command}: {string.Join('\n', tab.Errors.Concat(tab.Console))}\n{server.Process.Output}",
                TimeSpan.FromSeconds(40)
            );

            Assert.Equal(
                expected.ToJsonString(),
                JsonNode.Parse(await tab.Page.TextContentAsync("#out")).ToJsonString()
            );
            await tab.Page.GotoAsync(server.Url("admin/"));
            await tab.Expect("#out").ToHaveTextAsync("admin 2");
            Assert.Contains("<title>Shop</title>", (await server.Get("/app/users/j.doe", Http.AsPage)).Body);
            Assert.Equal(404, (await server.Get("/app/missing.js", Http.AsPage)).Status);
            Assert.Equal(404, (await server.Get("/logo.svg")).Status);
            Assert.Equal("<svg", (await server.Get("/app/logo.svg", "Range: bytes=0-3")).Body);
        }
    }
}
