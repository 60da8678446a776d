namespace SigPro.EndToEnd.Tests.Bundling;

public sealed class FeatureApp : ServedAndBuilt
{
    /// <summary>Modules whose default export is the JSON beside them.</summary>
    public static readonly Dictionary<string, (string Code, string Json)> Features = new()
    {
        ["json"] = (
            "import all, { name } from '../data/a.json'; import typed from '../data/b.json' with { type: 'json' }; "
                + "export default [all, name, typed];",
            """[{"name":"a"},"a",{"name":"b"}]"""
        ),
        ["raw"] = ("import text from '../data/note.txt?raw'; export default text;", "\"a \\\"note\\\"\\n\""),
        ["asset"] = (
            "import url from '../data/dot.svg'; import script from '../lib/sum.js?url'; "
                + "export default [await text(url), (await text(script)).includes('a + b')];",
            """["<svg/>",true]"""
        ),
        ["inline"] = (
            "import url from '../data/dot.svg?inline'; import css from '../data/a.css?inline'; "
                + "export default [url, await text(css.match(/url\\(\"?([^\")]*)/)[1])];",
            """["data:image/svg+xml;base64,PHN2Zy8+","<svg/>"]"""
        ),
        ["url"] = (
            "const name = 'dot'; export default [await text(new URL('../data/note.txt', import.meta.url)), "
                + "await text(new URL(`../data/${name}.svg`, import.meta.url))];",
            """["a \"note\"\n","<svg/>"]"""
        ),
        ["worker"] = (
            "import Adder from '../lib/worker.js?worker'; export default await Promise.all("
                + "[new Worker(new URL('../lib/worker.js', import.meta.url), { type: 'module' }), new Adder()]"
                + ".map(worker => new Promise(done => { worker.onmessage = event => done(event.data); })));",
            "[3,3]"
        ),
        ["glob"] = (
            "const lazy = import.meta.glob(['../data/*.{json,txt}', '!**/b.json', '!../data/*.txt']); "
                + "export default [Object.keys(lazy), (await lazy['../data/a.json']()).name, "
                + "import.meta.glob('/src/data/**/*.json', { eager: true, import: 'name' }), "
                + "import.meta.glob('../data/*.txt', { eager: true, query: '?raw', import: 'default' })];",
            """[["../data/a.json"],"a",{"/src/data/a.json":"a","/src/data/b.json":"b"},{"../data/note.txt":"a \"note\"\n"}]"""
        ),
        ["template"] = (
            "const load = name => import(`../data/${name}.json`); "
                + "export default [(await load('b')).name, await load('none').catch(error => error.message)];",
            """["b","No file of the build matches import(\"../data/none.json\")"]"""
        ),
        ["env"] = (
            "const { SIGPRO_NAME } = import.meta.env\nimport.meta.env.DEV\n"
                + "export default [SIGPRO_NAME, import.meta.env.SECRET ?? null, import.meta.env.BASE_URL, import.meta.env.DEV !== import.meta.env.PROD];",
            """["shop",null,"/shop/",true]"""
        ),
        ["define"] = (
            "export default [VERSION, { LIMIT }, (VERSION => VERSION)(1), app.flags.beta];",
            """["1.2",{"LIMIT":5},1,true]"""
        ),
        ["alias"] = (
            "import { sum } from '@/lib/sum'; import outside from 'outside'; export default [sum(1, 1), outside];",
            """[2,"from the import map"]"""
        ),
        ["modules"] = (
            "import names from '../data/a.module.css'; document.body.className = names.card; "
                + "export default [names.card !== 'card', getComputedStyle(document.body).order];",
            """[true,"7"]"""
        ),
        ["commonjs"] = (
            "import whole, { twice } from 'old'; import babel, * as space from 'babel'; import umd from '../lib/umd.js'; "
                + "export default [whole.twice(2), twice(3), whole.version, babel, space.extra, umd()];",
            """[4,6,"2.0","default",1,"umd"]"""
        ),
        ["odd names"] = ("import value from '../data/é #1 100% [x].js'; export default value;", "\"odd\""),
    };

    protected override void Prepare(TempProject project)
    {
        foreach (var (name, (code, _)) in Features)
            project.Write($"src/features/{name}.js", code);
        foreach (
            var (path, text) in new[]
            {
                (
                    "sigpro.json",
                    """{ "base": "/shop/", "alias": { "@": "./src" }, "external": ["outside"], "define": { "VERSION": "'1.2'", "LIMIT": 5, "app.flags": { "beta": true } } }"""
                ),
                (".env", "SIGPRO_NAME=shop\nSECRET=1"),
                (
                    "index.html",
                    """
                    <!doctype html>
                    <script type="importmap">{ "imports": { "outside": "data:text/javascript,export default 'from the import map'" } }</script>
                    <body>
                    <script type="module">
                      window.text = async url => (await fetch(url)).text();
                      document.body.textContent = JSON.stringify((await import(`./src/features/${decodeURI(location.hash.slice(1))}.js`)).default);
                    </script>
                    """
                ),
                ("src/data/a.json", """{ "name": "a" }"""),
                ("src/data/b.json", """{ "name": "b" }"""),
                ("src/data/note.txt", "a \"note\"\n"),
                ("src/data/dot.svg", "<svg/>"),
                ("src/data/a.css", "a { background: url(./dot.svg) }"),
                ("src/data/a.module.css", ".card { order: 7 }"),
                ("src/data/é #1 100% [x].js", "export default 'odd';"),
                ("src/lib/sum.js", "export const sum = (a, b) => a + b;"),
                (
                    "src/lib/worker.js",
                    "import { sum } from './sum.js'; postMessage(sum(1, (await import('../data/a.json')).name.length + 1));"
                ),
                (
                    "src/lib/umd.js",
                    "(function (root, make) { typeof module === 'object' ? module.exports = make() : root.umd = make(); })(this, () => () => 'umd');"
                ),
                (
                    "node_modules/old/index.js",
                    "module.exports = { twice: n => n * 2, version: require('./package').version };"
                ),
                ("node_modules/old/package.json", """{ "version": "2.0" }"""),
                (
                    "node_modules/babel/index.js",
                    "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'default'; exports.extra = 1;"
                ),
            }
        )
        {
            project.Write(path, text);
        }
    }
}

public class FeatureTests(FeatureApp app) : IClassFixture<FeatureApp>
{
    public static MatrixTheoryData<string, string> Cases => new(FeatureApp.Features.Keys, ["dev", "build"]);

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_feature_works_alike_in_dev_and_build(string feature, string side)
    {
        await using var tab = await Chromium.Open(app.Url(side, $"#{feature}"));
        await Wait.Until(
            async () => !tab.Errors.IsEmpty || await tab.Page.InnerTextAsync("body") != "",
            () => string.Join('\n', tab.Console)
        );
        Assert.Empty(tab.Errors);
        Assert.Equal(FeatureApp.Features[feature].Json, await tab.Page.InnerTextAsync("body"));
    }
}
