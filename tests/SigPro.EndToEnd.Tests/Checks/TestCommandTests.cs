using System.Xml.Linq;

namespace SigPro.EndToEnd.Tests.Checks;

public class TestCommandTests
{
    private const string Imports = "import { describe, expect, render, test, vi } from 'sigpro/test';\n";

    [Fact]
    public async Task The_interface_works_and_matches_its_declarations()
    {
        using var project = new TempProject()
            .CopyFrom(Repository.PathOf("tests/SigPro.EndToEnd.Tests/Checks/passing"), "src")
            .WithNodeModules();
        project.Write(".env.test", "SIGPRO_WHERE=tests");
        project.Write("public/data.json", "[1]");
        project.Write("sigpro.json", """{ "base": "/shop/", "alias": { "~": "src" } }""");
        project.Write("index.html", """<script type="module" src="/missing.js"></script>""");
        var output = (await Cli.Run(project.Root, "test")).Succeeded();
        Assert.Matches(@"^PASS src/interface.test.tsx .*\nTests: 12 passed, 0 failed, 2 skipped\n$", output);
        (await Cli.Run(project.Root, "check")).Succeeded();
    }

    [Fact]
    public async Task A_failure_shows_a_diff_at_the_line_that_the_user_wrote_also_in_the_report()
    {
        using var project = new TempProject(
            (
                "src/lib.ts",
                "enum Kind { A }\nexport function risky(kind: Kind = Kind.A): void { throw new RangeError(`kind ${kind}`); }"
            ),
            (
                "src/é (1)/cart #1.spec.tsx",
                Imports
                    + """
                    import { risky } from '../lib';
                    interface Line { name: string }
                    describe('cart', () => {
                      test('adds <&>', () => {
                        const view = <p>text</p>; expect({ name: 'fern' } as Line).toEqual({ name: 'moss' });
                      });
                      test('throws', () => { console.log('seen\u0007', [1]); risky(); });
                      test('counts', () => expect.assertions(1));
                      test('passes', () => {});
                      test.todo('later');
                    });
                    """.ReplaceLineEndings("\r\n")
            )
        );

        var result = await Cli.Run(project.Root, "test", "--report", "out/junit.xml");

        Assert.Equal(1, result.ExitCode);
        Assert.Matches(
            @"Failed: cart > adds <&>\nsrc/é \(1\)/cart #1.spec.tsx\(6,64\): error SIG8201: [\s\S]*-   ""name"": ""moss"",\n  \+   ""name"": ""fern""",
            result.Output
        );
        Assert.Matches(
            @"src/lib.ts\(2,58\): error SIG8201: RangeError: kind 0\n.*\n.*\n  called from .*spec.tsx\(8,",
            result.Output
        );
        Assert.Contains("console.log in \"throws\": seen  [ 1 ]", result.Output);
        Assert.EndsWith("Tests: 1 passed, 3 failed, 1 skipped\n", result.Output);

        var suite = Assert.Single(XDocument.Load(project.PathOf("out/junit.xml")).Root!.Elements("testsuite"));
        Assert.Equal(
            ("5", "3", "1"),
            (
                (string)suite.Attribute("tests")!,
                (string)suite.Attribute("failures")!,
                (string)suite.Attribute("skipped")!
            )
        );
        var first = suite.Element("testcase")!;
        Assert.Equal("cart > adds <&>", (string)first.Attribute("name")!);
        Assert.Contains("(6,64)", first.Element("failure")!.Value);
    }

    [Fact]
    public async Task No_kind_of_breakage_passes_or_holds_up_the_other_files()
    {
        (string Name, string Code, string Pattern)[] cases =
        [
            ("waits", "test('t', () => new Promise(() => {}), 50);", @"\(2,1\): error SIG8201: Test timed out in 50ms"),
            ("loops", "test('t', () => { for (;;); }, 50);", @"\(2,1\): error SIG8201: The page has not answered"),
            ("leaves", "test('t', () => new Promise(() => location.reload()));", ".*: The page was left or reloaded"),
            ("throws", "test('t', () => {}); throw Error('at load');", @"\(2,28\): error SIG8201: at load"),
            ("stray", "test('t', () => { Promise.reject(Error('unheard')); });", @"\(2,34\): error SIG8201: unheard"),
            (
                "hook",
                "import { beforeAll } from 'sigpro/test'; describe('d', () => { beforeAll(() => { throw Error('hook'); }); test('t', () => {}); });",
                ".*SIG8201: hook"
            ),
            ("syntax", "test('t', () => {}); let = = 1;", @"\(2,\d+\): error SIG2001"),
            ("absent", "import './absent.js'; test('t', () => {});", @"\(2,8\): error SIG2002"),
            ("unnamed", "import { nothing } from './lib.js'; test('t', () => nothing);", ".*SIG8201: .*nothing"),
            ("mocks", "vi.mock('./lib.js'); test('t', () => {});", ".*vi.mock is not part of sigpro/test"),
            ("only", "test.only('t', () => {});", @".*SIG8201: .*\.only"),
            ("view", "test('t', () => { render(() => { throw Error('in the view'); }); });", ".*SIG8201: in the view"),
            (
                "effect",
                "import { $ } from 'sigpro'; test('t', () => { const $n = $(0); render(() => p(() => $n() && $n.none())); $n(1); });",
                ".*SIG8201: TypeError"
            ),
            (
                "handler",
                "import 'sigpro'; test('t', () => render(() => button({ onclick() { throw Error('on click'); } })).container.firstChild.click());",
                ".*SIG8201: on click"
            ),
            ("empty", "", ".*No test suite"),
        ];
        using var project = new TempProject([
            ("lib.js", "export const some = 1;"),
            ("sound.test.js", Imports + "test('t', () => expect(confirm('?')).toBe(false));"),
            .. cases.Select(entry => ($"{entry.Name}.test.js", Imports + entry.Code)),
        ]);

        var result = await ChildProcess.Run(
            Cli.Executable,
            ["test"],
            project.Root,
            new Dictionary<string, string?> { ["CI"] = "true" }
        );

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("PASS sound.test.js", result.Output);
        Assert.All(cases, entry => Assert.Contains($"FAIL {entry.Name}.test.js", result.Output));
        Assert.All(cases, entry => Assert.Matches($@"{entry.Name}\.test\.js{entry.Pattern}", result.Output));
    }

    [Fact]
    public async Task Each_file_has_a_clean_page()
    {
        const string code =
            Imports
            + """
                import { seen } from './shared.js';
                test('nothing is left', () => {
                  expect([seen.length, window.mark, localStorage.length, document.cookie, document.body.children.length]).toEqual([0, undefined, 0, '', 0]);
                  seen.push(1); window.mark = 1; localStorage.mark = 1; document.cookie = 'mark=1'; document.body.append(document.createElement('p'));
                });
                """;
        using var project = new TempProject([
            ("shared.js", "export const seen = [];"),
            .. Enumerable.Range(0, 5).Select(index => ($"{index}.test.js", code)),
        ]);
        Assert.Contains("5 passed", (await Cli.Run(project.Root, "test")).Succeeded());
    }

    [Fact]
    public async Task A_filter_chooses_files_or_else_names_and_no_tests_is_a_failure()
    {
        using var project = new TempProject(
            ("node_modules/a/a.test.js", "throw 1"),
            ("dist/b.test.js", "throw 1"),
            ("bin/c.test.js", "throw 1"),
            ("src/latest.js", "")
        );
        async Task<(int, string)> Run(params string[] arguments)
        {
            var result = await Cli.Run(project.Root, ["test", .. arguments]);
            return (
                result.ExitCode,
                result.Output.Contains("SIG8202", StringComparison.Ordinal)
                    ? "none"
                    : result.Output.TrimEnd().Split('\n')[^1]
            );
        }
        Assert.Equal((1, "none"), await Run());

        project.Write("src/shop/cart.test.js", Imports + "test('adds', () => {}); test('removes', () => {});");
        project.Write("src/user.test.js", Imports + "test('adds too', () => {}); test('fails', () => { throw 1; });");
        Assert.Equal((0, "Tests: 2 passed, 0 failed"), await Run("src/shop"));
        Assert.Equal((0, "Tests: 2 passed, 0 failed"), await Run(project.Root, "ADDS"));
        Assert.Equal((1, "Tests: 1 passed, 1 failed"), await Run("user"));
        Assert.Equal((1, "none"), await Run("nowhere"));
        Assert.Equal(2, (await Run(".", "--wach")).Item1);
    }

    [Fact]
    public async Task Watching_runs_again_after_an_edit_a_new_file_and_a_mended_setting()
    {
        using var project = new TempProject(
            ("src/lib.js", "export default 1;"),
            ("src/a.test.js", Imports + "import n from './lib.js'; test('t', () => expect(n).toBe(2));")
        );
        await using var process = new ChildProcess(Cli.Executable, ["test", "--watch"], project.Root);
        await process.WaitForOutput("0 passed, 1 failed\nWaiting");
        project.Write("src/lib.js", "export default 2;");
        await process.WaitForOutput("1 passed, 0 failed\nWaiting");
        project.Write("src/new/b.test.js", Imports + "test('t', () => {});");
        await process.WaitForOutput("2 passed, 0 failed\nWaiting");
        project.Write("sigpro.json", "{ nonsense");
        await process.WaitForOutput("SIG1004");
        project.Write("sigpro.json", """{ "alias": { "./lib.js": "./src/missing.js" } }""");
        await process.WaitForOutput("1 passed, 1 failed\nWaiting");
    }

    [Fact]
    public async Task A_browser_that_is_missing_or_does_not_start_is_named()
    {
        using var project = new TempProject(("a.test.js", Imports + "test('t', () => {});"));
        foreach (var browser in new[] { project.PathOf("absent"), project.PathOf("a.test.js"), Cli.Executable })
        {
            var result = await ChildProcess.Run(
                Cli.Executable,
                ["test"],
                project.Root,
                new Dictionary<string, string?> { ["SIGPROTOOL_BROWSER"] = browser }
            );
            Assert.Equal(1, result.ExitCode);
            Assert.Matches($"error SIG8203: .*{Path.GetFileName(browser)}", result.Output);
        }
    }
}
