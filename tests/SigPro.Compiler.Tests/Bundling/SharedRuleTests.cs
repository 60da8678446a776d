using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Tests.Minifying.Support;

namespace SigPro.Compiler.Tests.Bundling;

public sealed class SharedRuleTests
{
    [Theory]
    [InlineData("new Map([[1, 2]])", true)]
    [InlineData("new Uint8Array(16)", true)]
    [InlineData("new TypeError('no')", true)]
    [InlineData("Math.hypot(3, 4)", true)]
    [InlineData("Object.seal({ a: 1 })", true)]
    [InlineData("parseInt('12')", true)]
    [InlineData("new Map([1])", false)]
    [InlineData("new Uint8Array(-1)", false)]
    [InlineData("new Uint8Array([1n])", false)]
    [InlineData("new ArrayBuffer([-1])", false)]
    [InlineData("new Array(1.5)", false)]
    [InlineData("Math.abs(1n)", false)]
    [InlineData("Math.random()", false)]
    [InlineData("Object.create(1)", false)]
    [InlineData("new Symbol()", false)]
    public void Tree_shaking_and_the_minifier_agree_on_which_unused_calls_of_built_ins_go(string call, bool goes)
    {
        var shaken = new TestProject(("main.js", $"{call};")).Build(minify: false).AllCode();

        Assert.Equal((goes, goes), (shaken.Trim() == "", BackEnd.Minify($"{call};") == ""));
    }

    [Fact]
    public void A_read_of_the_clock_keeps_its_place() =>
        Assert.Matches(
            @"Date\.now\(\).*work\(\).*Date\.now\(\)",
            BackEnd.Minify("const start = Date.now(); work(); log(Date.now() - start);")
        );

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 4)]
    public void What_lazy_chunks_use_of_an_entry_gets_its_own_file_only_when_there_are_two(
        int lazyChunks,
        int filesPerEntry
    )
    {
        var project = new TestProject();
        foreach (var entry in new[] { "a", "b" })
        {
            project.Write($"{entry}/index.html", """<script type="module" src="./main.js"></script>""");
            project.Write($"{entry}/store.js", "export const store = {};");
            var imports = string.Concat(Enumerable.Range(0, lazyChunks).Select(page => $"import('./page{page}.js');"));
            project.Write($"{entry}/main.js", $"import {{ store }} from './store.js'; console.log(store); {imports}");
            for (var page = 0; page < lazyChunks; page++)
                project.Write(
                    $"{entry}/page{page}.js",
                    $"import {{ store }} from './store.js'; console.log(store, {page});"
                );
        }

        var output = project.Build(entries: ["a/index.html", "b/index.html"]);

        Assert.Equal(2 * filesPerEntry, output.OfKind(OutputKind.Script).Count());
    }
}
