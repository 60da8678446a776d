using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Tests.Bundling;

public class LimitTests
{
    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    [Fact]
    public void A_sum_of_20000_terms_builds() =>
        Assert.Equal(
            20_000,
            new TestProject(("main.js", $"export const sum = z{Repeat(" + z", 19_999)};"))
                .Build(minify: true)
                .AllCode()
                .Count('z')
        );

    [Theory]
    [InlineData("import { n as m } from './m#.js'; export const n = log(m);")]
    [InlineData("export * from './m#.js';")]
    public void A_chain_of_10000_imports_builds(string link)
    {
        var chain = Enumerable
            .Range(0, 10_000)
            .Select(index => ($"m{index}.js", link.Replace("#", $"{index + 1}", StringComparison.Ordinal)));
        var project = new TestProject([
            ("main.js", "import { n } from './m0.js'; log(n);"),
            ("m10000.js", "export const n = 'END';"),
            .. chain,
        ]);
        Assert.Contains("END", project.Build().AllCode(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_chain_of_20000_else_ifs_builds()
    {
        var chain = string.Join(
            " else ",
            Enumerable.Range(0, 20_000).Select(index => $"if (x === {index}) z({index});")
        );
        Assert.Equal(20_000, new TestProject(("main.js", chain)).Build(minify: true).AllCode().Count('z'));
    }

    [Fact]
    public void A_module_of_20_MB_builds()
    {
        var text = string.Concat(
            Enumerable.Range(0, 200_000).Select(index => $"export const v{index} = '{index}{new string('x', 75)}';\n")
        );
        var code = new TestProject(("main.js", "import { v19999 } from './big.js'; log(v19999);"), ("big.js", text))
            .Build(minify: true)
            .AllCode();
        Assert.InRange(code.Length, 80, 200);
    }

    [Theory]
    [InlineData("", "export { v3, v4000, later }; var twice, twice; const later = 1; { let v4000; }", null)]
    [InlineData("", "let v3;", "'v3' has already been declared")]
    [InlineData("", "function v4000() {}", "'v4000' has already been declared")]
    [InlineData("", "{ var v4000; }", "'v4000' has already been declared")]
    [InlineData("", "import v4000 from 'sigpro';", "'v4000' has already been declared")]
    [InlineData("", "export { v4000, nowhere };", "'nowhere' is not defined")]
    [InlineData("export default a => {", "var a; function f() {} function f() {} }", null)]
    [InlineData("export default () => {", "class v4000 {} }", "'v4000' has already been declared")]
    public void A_scope_of_thousands_of_names_is_checked_as_a_small_one_is(string before, string after, string? error)
    {
        var names = string.Concat(Enumerable.Range(0, 8_000).Select(index => $"const v{index} = {index};\n"));
        var project = new TestProject(("main.js", before + names + after));
        if (error is null)
            Assert.Contains("export", project.Build().AllCode(), StringComparison.Ordinal);
        else
            Assert.Matches($@"^main.js\(8001,\d+\): error .*{error}", project.BuildErrors());
    }

    [Theory]
    [InlineData("main.js", "[", "]", "SIG2007")]
    [InlineData("main.js", "(", ")", "SIG2007")]
    [InlineData("main.js", "{", "}", "SIG2007")]
    [InlineData("main.js", "`${", "}`", "SIG2007")]
    [InlineData("main.js", "", ".x", "SIG2007")]
    [InlineData("main.js", "!", "", "SIG2007")]
    [InlineData("data.json", "[", "]", "SIG1004")]
    public void Nesting_of_200000_is_refused(string file, string open, string close, string code)
    {
        var project = new TestProject(
            ("main.js", "import './data.json';"),
            (file, $"{Repeat(open, 200_000)}null{Repeat(close, 200_000)}")
        );
        Assert.Matches($@"^{file}\(1,\d+\): error {code}", project.BuildErrors());
    }

    [Fact]
    public void A_source_past_the_size_limit_is_refused()
    {
        var project = new TestProject();
        project.Disk.Write("/app/main.js", new byte[Limits.SourceBytes + 1]);
        Assert.StartsWith($"main.js: error SIG{FileErrors.TooLarge}", project.BuildErrors(), StringComparison.Ordinal);
    }

    [Fact]
    public void Link_loops_end()
    {
        var project = new TestProject(
            ("main.js", "import 'virtual:sigpro-routes'; import.meta.glob('./src/**/*.js'); import './one/x.js';"),
            ("src/pages/index.js", "export default 1;")
        );
        project.Disk.Link("/app/src/pages/again", "/app/src");
        project.Disk.Link("/app/one", "/app/two");
        project.Disk.Link("/app/two", "/app/one");
        Assert.Contains("Cannot find \"./one/x.js\"", project.BuildErrors(), StringComparison.Ordinal);
        Assert.Single(project.Bag.ToList());
    }
}
