namespace SigPro.EndToEnd.Tests.Checks;

public class CheckCommandTests
{
    private const string Sound = """
        import { $ } from 'sigpro';
        import { routes } from 'virtual:sigpro-routes';
        import logo from './logo.svg';
        export const Count = () => <p title={logo}>{$(routes.length)}{span(import.meta.env.MODE)}</p>;
        """;

    private const string Unsound = "import { $ } from 'sigpro';\nexport const é = '😀', text: string = $(1)();";

    [Theory]
    [InlineData(null, null)]
    [InlineData("tsconfig.json", "{}")]
    [InlineData(
        "tsconfig.json",
        "\uFEFF{\r\n  // Mine\r\n  \"compilerOptions\": { \"strict\": true, \"outDir\": \"out\", \"rootDir\": \"src\", \"composite\": true },\r\n  \"include\": [\"${configDir}/src\"],\r\n}"
    )]
    [InlineData("tsconfig.json", """{ "files": [], "references": [{ "path": "./config/app.json" }] }""")]
    [InlineData("jsconfig.json", """{ "compilerOptions": { "checkJs": true } }""")]
    public async Task Types_are_checked_against_our_declarations_whatever_the_config(string? name, string? config)
    {
        using var project = new TempProject(
            ("src/app (1).tsx", Sound),
            ("config/app.json", """{ "include": ["../src"] }""")
        ).WithNodeModules();
        if (name is not null)
            project.Write(name, config!);
        Assert.Matches(@"^Checked 1 file in \d+ ms: no errors", (await Cli.Run(project.Root, "check")).Succeeded());

        project.Write("src/wrong (2).ts", Unsound);
        var result = await Cli.Run(Path.GetDirectoryName(project.Root)!, "check", Path.GetFileName(project.Root));
        Assert.Equal(1, result.ExitCode);
        Assert.Contains(
            """
            /src/wrong (2).ts(2,24): error SIG8101: TS2322: Type 'number' is not assignable to type 'string'.
              2 | export const é = '😀', text: string = $(1)();
                |                        ^^^^
            """,
            result.Output
        );
        Assert.Equal(
            ["config", "node_modules", "obj", "src"],
            Directory.GetDirectories(project.Root).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public async Task Paths_aliases_and_packages_mean_what_they_mean_to_a_build()
    {
        using var project = new TempProject(
            ("sigpro.json", """{ "alias": { "~": "src/lib" } }"""),
            ("config/base.json", """{ "compilerOptions": { "paths": { "@/*": ["../src/*"] } } }"""),
            ("tsconfig.json", """{ "extends": "./config/base.json", "include": ["src"] }"""),
            ("src/lib/one.ts", "export default 1;"),
            (
                "src/main.ts",
                "import a from '~/one'; import b from '@/lib/one'; import { z } from 'zod';\nconst c: string = a + b + z.number().parse(1);"
            )
        ).WithNodeModules();
        var output = (await Cli.Run(project.Root, "check")).Output;
        Assert.Contains("src/main.ts(2,7): error SIG8101: TS2322", output);
        Assert.Contains(": 1 error", output);
    }

    [Theory]
    [InlineData(
        "src/main.js",
        "import { $ } from 'sigpro';\nconst twice = n => n * 2;\n$.mont(twice);",
        @"main.js\(3,3\): error SIG8101: TS2551"
    )]
    [InlineData(
        "tsconfig.json",
        "{\n  \"compilerOptions\": { \"stricts\": true }\n}",
        @"tsconfig.json\(2,24\): error SIG8101: TS5023"
    )]
    [InlineData("tsconfig.json", "{\n  \"extends\": \"./gone.json\"\n}", @"tsconfig.json\(2,14\): error SIG3010")]
    [InlineData("tsconfig.json", """{ "include": ["elsewhere"] }""", "error SIG810[12]")]
    public async Task Plain_JavaScript_is_checked_and_a_broken_config_never_passes(
        string file,
        string text,
        string pattern
    )
    {
        using var project = new TempProject(("src/other.js", ""), (file, text)).WithNodeModules();
        var result = await Cli.Run(project.Root, "check");
        Assert.Equal(1, result.ExitCode);
        Assert.Matches(pattern, result.Output);
    }

    [Fact]
    public async Task TypeScript_is_fetched_on_first_use_unless_the_project_has_its_own()
    {
        await using var registry = new TestRegistry().PublishPinnedTools();
        using var cache = new TempProject();
        using var project = new TempProject(("src/wrong.ts", Unsound));
        var variables = registry.VariablesFor(cache.Root);
        async Task<string> Check() =>
            (await ChildProcess.Run(Cli.Executable, ["check"], project.Root, variables)).Output;

        variables["npm_config_offline"] = "true";
        Assert.Matches(@"error SIG8017: @typescript/[\s\S]*dotnet sigpro add --dev typescript@", await Check());
        variables["npm_config_offline"] = "false";
        Assert.Matches(@"Fetching @typescript/[\s\S]*TS2322|TS2322[\s\S]*Fetching", await Check());
        Assert.DoesNotContain("Fetching", await Check());
        Assert.Single(registry.Requests);

        // Before version 7, TypeScript is a script for Node.
        project.Write("node_modules/typescript/package.json", "{}");
        project.Write("node_modules/typescript/lib/typescript.js", "");
        project.Write(
            "node_modules/typescript/bin/tsc",
            "console.log('error TS1: from the project'); process.exitCode = 1;"
        );
        Assert.Contains("SIG8101: TS1: from the project", await Check());
    }

    [Fact]
    public async Task With_the_setting_a_type_error_fails_a_build_and_shows_in_dev_beside_the_update()
    {
        using var project = new TempProject(
            ("sigpro.json", """{ "check": true }"""),
            ("index.html", """<div id="app"></div><script type="module" src="/src/main.ts"></script>"""),
            ("src/types.d.ts", "type Label = string;"),
            ("src/view.ts", "const text: Label = 'first';\nexport const View = () => h1(text);"),
            ("src/main.ts", "import { $ } from 'sigpro'; import { View } from './view'; $.mount(View, '#app');")
        ).WithNodeModules();
        await using var server = await Cli.Serve(project.Root, "dev");
        await using var tab = await Chromium.Open(server.Url());
        var shown = Microsoft.Playwright.Assertions.Expect(tab.Page.GetByText("TS2322"));
        await tab.Expect("#app h1").ToHaveTextAsync("first");

        project.Replace("src/view.ts", "'first'", "2");
        await shown.ToBeVisibleAsync();
        await server.Process.WaitForOutput(@"view\.ts\(1,7\): error SIG8101");
        await tab.Expect("#app h1").ToHaveTextAsync("2");
        project.Replace("src/view.ts", "= 2", "= 3");
        await tab.Expect("#app h1").ToHaveTextAsync("3");
        var build = await Cli.Run(project.Root, "build");
        Assert.Equal((1, false), (build.ExitCode, Directory.Exists(project.PathOf("dist"))));

        // No module of the page changes here.
        project.Replace("src/types.d.ts", "string", "number");
        await shown.ToBeHiddenAsync();
        await server.Process.WaitForOutput("no type errors");
        (await Cli.Run(project.Root, "build")).Succeeded();
    }
}
