using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects.TsConfigFiles;

namespace SigPro.Compiler.Tests.TypeScript;

public sealed class TsConfigsTests
{
    private readonly DiagnosticBag bag = new();

    [Fact]
    public void Without_a_config_and_inside_packages_the_defaults_hold()
    {
        var configs = Configs(
            ("/app/tsconfig.json", """{ "compilerOptions": { "verbatimModuleSyntax": true } }"""),
            ("/other/a.ts", "")
        );

        Assert.Same(TsConfig.Default, configs.For("/other/a.ts", bag));
        Assert.Same(TsConfig.Default, configs.For("/app/node_modules/p/a.ts", bag));
        Assert.True(configs.For("/app/src/deep/a.ts", bag).Options.VerbatimModuleSyntax);
    }

    [Fact]
    public void The_nearest_config_wins_and_tsconfig_beats_jsconfig()
    {
        var configs = Configs(
            ("/app/tsconfig.json", "{}"),
            ("/app/jsconfig.json", "{}"),
            ("/app/old/jsconfig.json", "// nothing\n")
        );

        Assert.Equal(["/app/tsconfig.json"], configs.For("/app/a.js", bag).Files);
        Assert.Equal(["/app/old/jsconfig.json"], configs.For("/app/old/a.js", bag).Files);
        Assert.Empty(bag.ToList());
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("\"target\": \"ES2020\",", false)]
    [InlineData("\"target\": \"es2022\" /* has fields */", true)]
    [InlineData("\"target\": \"ES2020\", \"useDefineForClassFields\": true", true)]
    [InlineData("\"target\": \"ESNext\", \"useDefineForClassFields\": false", false)]
    public void Fields_follow_the_target_unless_set(string options, bool defines) =>
        Assert.Equal(
            defines,
            Configs(("/app/tsconfig.json", $"{{ \"compilerOptions\": {{ {options} }}, }}"))
                .For("/app/a.ts", bag)
                .Options.UseDefineForClassFields
        );

    [Theory]
    [InlineData("@/a/b", "C:/app/src/a/b", "C:/app/generated/a/b.gen")]
    [InlineData("@/ui/button", "C:/kit/button")]
    [InlineData("@/ui/exact", "C:/app/exact.ts")]
    [InlineData("icons/a.svg", "C:/app/art/a.svg")]
    [InlineData("icons/a.png")]
    [InlineData("typed")]
    [InlineData("./a")]
    public void The_most_specific_entry_of_paths_gives_the_candidates(string specifier, params string[] expected) =>
        Assert.Equal(
            expected,
            Configs(
                    (
                        "C:/app/tsconfig.json",
                        """
                        { "compilerOptions": { "paths": {
                          "@/*": ["./src/*", "generated\\*.gen"], "@/ui/*": ["../kit/*"], "@/ui/exact": ["./exact.ts"], "icons/*.svg": ["./art/*.svg"],
                          "typed": ["./types/typed.d.ts"]
                        } } }
                        """
                    )
                )
                .For("C:/app/a.ts", bag)
                .Candidates(specifier)
        );

    [Fact]
    public void Inherited_paths_count_from_baseUrl_or_else_from_their_own_file()
    {
        var configs = Configs(
            ("/base/shared.json", """{ "compilerOptions": { "paths": { "a": ["./a"], "b": ["${configDir}/b"] } } }"""),
            ("/plain/tsconfig.json", """{ "extends": "../base/shared" }"""),
            (
                "/based/tsconfig.json",
                """{ "extends": "../base/shared.json", "compilerOptions": { "baseUrl": "src" } }"""
            )
        );

        Assert.Equal(["/base/a"], configs.For("/plain/x.ts", bag).Candidates("a"));
        Assert.Equal(["/plain/b"], configs.For("/plain/x.ts", bag).Candidates("b"));
        Assert.Equal(["/based/src/a"], configs.For("/based/x.ts", bag).Candidates("a"));
        Assert.Equal(["/based/src/lib/c"], configs.For("/based/x.ts", bag).Candidates("lib/c"));
    }

    [Fact]
    public void Later_configs_override_earlier_ones_and_null_takes_a_setting_back()
    {
        var config = Configs(
                (
                    "/app/a.json",
                    """{ "compilerOptions": { "jsxImportSource": "a", "verbatimModuleSyntax": true, "baseUrl": "." } }"""
                ),
                ("/app/b.json", """{ "extends": "./a.json", "compilerOptions": { "jsxImportSource": "b" } }"""),
                (
                    "/app/tsconfig.json",
                    """{ "extends": ["./a.json", "./b.json"], "compilerOptions": { "baseUrl": null } }"""
                )
            )
            .For("/app/a.ts", bag);

        Assert.Equal(new(VerbatimModuleSyntax: true, JsxImportSource: "b"), config.Options);
        Assert.Empty(config.Candidates("x"));
        Assert.Equal(["/app/tsconfig.json", "/app/a.json", "/app/b.json"], config.Files);
        Assert.Empty(bag.ToList());
    }

    [Theory]
    [InlineData("@scope/p", "{}", "tsconfig.json")]
    [InlineData("@scope/p/strict", "{}", "strict.json")]
    [InlineData("@scope/p", """{ "tsconfig": "./configs/main.json" }""", "configs/main.json")]
    [InlineData("@scope/p", """{ "exports": { "import": "./a.js", "default": "./c.json" } }""", "c.json")]
    [InlineData("@scope/p/web", """{ "exports": { "./*": "./configs/*.json" } }""", "configs/web.json")]
    public void A_config_can_extend_a_package(string name, string manifest, string file) =>
        Assert.True(
            Configs(
                    ("/node_modules/@scope/p/package.json", manifest),
                    ($"/node_modules/@scope/p/{file}", """{ "compilerOptions": { "verbatimModuleSyntax": true } }"""),
                    ("/app/tsconfig.json", $$"""{ "extends": "{{name}}" }""")
                )
                .For("/app/a.ts", bag)
                .Options.VerbatimModuleSyntax
        );

    [Theory]
    [InlineData("/app/src/pages/a.tsx", "app")]
    [InlineData("/app/src/a.test.ts", "tests")]
    [InlineData("/app/src/deep/er/a.test.ts", "tests")]
    [InlineData("/app/setup.ts", "tests")]
    [InlineData("/app/elsewhere.ts", "sigpro")]
    public void A_file_takes_the_referenced_config_that_includes_it(string file, string expected) =>
        Assert.Equal(
            expected,
            Configs(
                    (
                        "/app/tsconfig.json",
                        """{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "tests" }] }"""
                    ),
                    (
                        "/app/tsconfig.app.json",
                        """{ "include": ["src"], "exclude": ["**/*.test.*"], "compilerOptions": { "jsxImportSource": "app" } }"""
                    ),
                    (
                        "/app/tests/tsconfig.json",
                        """
                        { "files": ["../setup.ts"], "include": ["../src/**/*"], "references": [{ "path": ".." }], "compilerOptions": { "jsxImportSource": "tests" } }
                        """
                    )
                )
                .For(file, bag)
                .Options.JsxImportSource
        );

    [Theory]
    [InlineData("""{ "extends": "./none" }""", "(1,14): error SIG3010")]
    [InlineData("""{ "extends": "./tsconfig.json" }""", "(1,14): error SIG3011")]
    [InlineData("""{ "references": [{ "path": "none" }] }""", "(1,28): warning SIG3010")]
    [InlineData("""{ "compilerOptions": { "baseUrl": 1 } }""", "(1,35): error SIG3012: \"baseUrl\" must be a string.")]
    [InlineData(
        """{ "compilerOptions": { "paths": { "a": "b" } } }""",
        "(1,40): error SIG3012: \"a\" must be a list of paths."
    )]
    [InlineData("""{ "compilerOptions": { "verbatimModuleSyntax": "yes" } }""", "(1,48): error SIG3012")]
    [InlineData("[]", "(1,1): error SIG3012")]
    [InlineData("{ a }", "(1,3): error SIG1")]
    public void A_fault_is_reported_at_its_place_to_everyone_who_asks(string text, string expected)
    {
        var configs = Configs(("/app/tsconfig.json", text));
        configs.For("/app/a.ts", new());

        configs.For("/app/b.ts", bag);

        Assert.StartsWith("/app/tsconfig.json" + expected, Assert.Single(bag.ToList()).ToString());
    }

    private static TsConfigs Configs(params (string Path, string Text)[] files) =>
        new(new FileTree(new MemoryFileSystem(files)));
}
