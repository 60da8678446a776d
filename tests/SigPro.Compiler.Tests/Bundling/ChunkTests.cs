using SigPro.Compiler.Bundling;
using SigPro.Compiler.Bundling.Output;

namespace SigPro.Compiler.Tests.Bundling;

public class ChunkTests
{
    private static TestProject App(string root = "/app") =>
        new(
            root,
            Differential.Files(
                """

                // index.html
                <!doctype html><head></head><script type="module" src="/src/main.js"></script>
                // src/main.js
                import './reset.css'; import { $ } from 'sigpro'; import { routes } from 'virtual:sigpro-routes';
                import { $cart } from './store.js'; import './theme.css';
                $.mount(() => div([$cart, $.router(routes)]));
                // src/reset.css
                a { color: reset }
                // src/theme.css
                a { color: theme }
                // src/store.js
                import { $ } from 'sigpro'; import './store.css'; export const $cart = $('STORE');
                // src/store.css
                a { color: store }
                // src/parts.js
                export * from './card.js'; export * from './chart.js';
                // src/card.js
                import './card.css'; export const Card = () => p('CARD');
                // src/card.css
                a { color: card }
                // src/chart.js
                export const Chart = () => p('CHART');
                // src/pages/index.js
                import { $cart } from '../store.js'; export default () => p(['HOME', $cart]);
                // src/pages/a.js
                import { Card } from '../parts.js'; import './a.css'; export default () => p(['PAGE_A', Card()]);
                // src/pages/a.css
                a { color: page }
                // src/pages/b.js
                import { Card, Chart } from '../parts.js'; import { $cart } from '../store.js'; export default () => p(['PAGE_B', Card(), Chart(), $cart]);
                """
            )[1..]
        );

    private static string Loaded(BuildOutput output, string key) =>
        output[output.Manifest.Records[key].File].Text
        + string.Concat(output.Manifest.Records[key].Imports.Select(next => Loaded(output, next)));

    private static string Styles(BuildOutput output, string key) =>
        string.Join('|', output.Manifest.Records[key].Css.Select(name => output[name].Text.Trim()));

    [Fact]
    public void No_code_is_there_twice_and_no_page_loads_what_it_does_not_use()
    {
        var output = App().Build(minify: true);
        Assert.All(new[] { "STORE", "CARD", "CHART", "HOME", "PAGE_A", "PAGE_B" }, mark =>
            Assert.Equal(1, output.AllCode().AsSpan().Count(mark))
        );
        Assert.DoesNotMatch("CARD|CHART|HOME|PAGE_", Loaded(output, "index.html"));
        Assert.DoesNotMatch("CHART|HOME|PAGE_B", Loaded(output, "src/pages/a.js"));
        Assert.Contains("CHART", output.For("src/pages/b.js").Text, StringComparison.Ordinal);
        Assert.Single(output.Manifest.Records["index.html"].Imports);
    }

    [Fact]
    public void Style_sheets_keep_their_order_and_load_with_their_page()
    {
        var output = App().Build(minify: true);
        Assert.Matches(@"^[^|]*reset[^|]*store[^|]*theme[^|]*$", Styles(output, "index.html"));
        Assert.Equal("a{color:card}|a{color:page}", Styles(output, "src/pages/a.js"));
        Assert.Equal("", Styles(output, "src/pages/index.js"));
        Assert.All(output.Manifest.Records["src/pages/a.js"].Css, name =>
            Assert.Contains(name["assets/".Length..], output.For("index.html").Text, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Editing_a_page_renames_only_it_and_the_entry()
    {
        var project = App();
        var before = project.Build(minify: true);
        project.Write(
            "src/pages/index.js",
            "import { $cart } from '../store.js'; export default () => h1(['A new home', $cart]);"
        );
        var after = project.Build(minify: true);

        var renamed = after.Manifest.Records.Where(record => before.Files.All(file => file.Name != record.Value.File));
        Assert.Equal(["index.html", "src/pages/index.js"], renamed.Select(record => record.Key));
        Assert.All(after.Files.Where(file => file.Kind != OutputKind.Index), file =>
            Assert.Equal(file.Bytes, before.Files.FirstOrDefault(old => old.Name == file.Name)?.Bytes ?? file.Bytes)
        );
    }

    [Fact]
    public void A_change_to_a_shared_chunk_renames_its_importers()
    {
        var project = App();
        var before = project.Build();
        project.Write("src/card.js", "import './card.css'; export const Card = () => p('OTHER');");
        var after = project.Build();
        Assert.NotEqual(before.For("src/pages/a.js").Name, after.For("src/pages/a.js").Name);
        Assert.Equal(before.For("src/pages/index.js").Name, after.For("src/pages/index.js").Name);
    }

    [Fact]
    public void Two_modules_with_one_text_get_two_files()
    {
        var output = new TestProject(
            ("main.js", "import('./a/x.js').then(log); import('./b/x.js').then(log);"),
            ("a/x.js", "export const s = [];"),
            ("b/x.js", "export const s = [];")
        ).Build();
        Assert.NotEqual(output.For("a/x.js").Name, output.For("b/x.js").Name);
    }

    [Theory]
    [InlineData("/home/zoë/my app")]
    [InlineData("C:/Users/Zoë/source/repos/App #1")]
    [InlineData("//server/share/app")]
    public void The_bytes_are_the_same_wherever_the_project_is(string root)
    {
        static IEnumerable<string> All(TestProject project) =>
            project.Build(minify: true, sourceMap: true).Files.Select(file => $"{file.Name} {file.Text}");
        Assert.Equal(All(App()), All(App(root)));
    }

    [Fact]
    public void The_minifier_hands_out_no_name_that_the_code_takes_from_the_window()
    {
        var locals = string.Join(", ", Enumerable.Range(0, 80).Select(index => $"v{index} = log({index})"));
        var all = string.Join(", ", Enumerable.Range(0, 80).Select(index => $"v{index}, v{index}"));
        var code = new TestProject(("main.js", $"const {locals}; log(a, p, li, $, {all});"))
            .Build(minify: true)
            .AllCode();
        Assert.Contains("log(a,p,li,$,", code, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"[ ,](a|p|li|\$)=", code);
    }

    [Fact]
    public void Entries_share_code_and_keep_their_exports()
    {
        var project = new TestProject(
            ("a.js", "export { s as one } from './s.js';"),
            ("b.js", "import { s } from './s.js'; export default [s];"),
            ("s.js", "export const s = ['SHARED'];")
        );
        var output = project.Build(entries: ["a.js", "b.js"]);
        Assert.Equal(1, output.AllCode().AsSpan().Count("SHARED"));
        Assert.Matches(@"export \{ ?s as one ?\}", output.For("a.js").Text);
        Assert.True(output.Manifest.Records["b.js"].IsEntry);
    }
}
