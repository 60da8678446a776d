using SigPro.Compiler.Bundling;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Tests.Resolution;

public class ResolverTests
{
    private static readonly string[] EmptyFiles =
    [
        "src/a.js",
        "src/b.ts",
        "src/dir/index.js",
        "src/data.json",
        "src/a b#c.js",
        "src/100%.js",
        "src/cafe\u0301.js",
        "src/only.js",
        "public/logo.png",
        "node_modules/plain/index.js",
        "node_modules/plain/sub/x.js",
        "node_modules/plain/node_modules/inner/index.js",
        "node_modules/inner/index.js",
        "node_modules/fields/esm.js",
        "node_modules/fields/lib/index.js",
        "node_modules/web/web.js",
        "node_modules/web/node.js",
        "node_modules/mapped/node.js",
        "node_modules/mapped/web.js",
        "node_modules/mapped/off.js",
        "node_modules/@s/x/web.mjs",
        "node_modules/@s/x/web.cjs",
        "node_modules/@s/x/dev.js",
        "node_modules/@s/x/prod.js",
        "node_modules/@s/x/lib/a/b.js",
        "node_modules/@s/x/special/b.js",
        "node_modules/@s/x/lib/secret/k.js",
        "node_modules/.pnpm/p@1/node_modules/p/index.js",
        "node_modules/.pnpm/q@2/node_modules/q/index.js",
    ];

    private static Workspace Open(string root, bool isDev = false)
    {
        var project = new TestProject(
            root,
            [
                .. EmptyFiles.Select(name => (name, "")),
                (
                    "sigpro.json",
                    """{ "alias": { "@": "./src", "old": "plain", "lib": "src/dir" }, "external": ["cdn", "/vendor/*"] }"""
                ),
                (
                    "package.json",
                    """{ "name": "app", "exports": { "./only": "./src/only.js" }, "imports": { "#env": { "node": "./no.js", "default": "./src/a.js" }, "#dep/*": "plain/sub/*.js" } }"""
                ),
                ("node_modules/fields/package.json", """{ "main": "lib", "module": "./esm" }"""),
                ("node_modules/web/package.json", """{ "main": "node.js", "browser": "web.js" }"""),
                (
                    "node_modules/mapped/package.json",
                    """{ "main": "./node.js", "browser": { "./node": "./web.js", "./off.js": false, "fs": false, "http": "plain" } }"""
                ),
                (
                    "node_modules/@s/x/package.json",
                    """
                    { "exports": {
                      ".": { "types": "./x.d.ts", "node": "./no.js", "browser": { "import": "./web.mjs", "require": "./web.cjs" } },
                      "./mode": [{ "worker": "./no.js" }, { "development": "./dev.js", "production": "./prod.js" }],
                      "./*": "./lib/*.js", "./a/special/*": "./special/*.js", "./secret/*": null, "./out": "./../../plain/index.js" } }
                    """
                ),
            ]
        );
        project.Disk.Link($"{root}/node_modules/p", $"{root}/node_modules/.pnpm/p@1/node_modules/p");
        project.Disk.Link(
            $"{root}/node_modules/.pnpm/p@1/node_modules/q",
            $"{root}/node_modules/.pnpm/q@2/node_modules/q"
        );
        project.Options = project.Options with { IsDev = isDev };
        return project.Open();
    }

    [Theory]
    [InlineData("./a", "src/a.js")]
    [InlineData("./b.js", "src/b.ts")]
    [InlineData("./dir", "src/dir/index.js")]
    [InlineData("./dir/../data", "src/data.json")]
    [InlineData("/src/a.js?raw", "src/a.js?raw")]
    [InlineData("/logo.png", "public/logo.png")]
    [InlineData("./a b#c.js", "src/a b#c.js")]
    [InlineData("./a%20b%23c.js?url", "src/a b#c.js?url")]
    [InlineData("./100%.js", "src/100%.js")]
    [InlineData("./caf\u00e9.js", "src/caf\u00e9.js")]
    [InlineData("@/dir", "src/dir/index.js")]
    [InlineData("lib", "src/dir/index.js")]
    [InlineData("old/sub/x", "node_modules/plain/sub/x.js")]
    [InlineData("#env", "src/a.js")]
    [InlineData("#dep/x", "node_modules/plain/sub/x.js")]
    [InlineData("app/only", "src/only.js")]
    [InlineData("fields", "node_modules/fields/esm.js")]
    [InlineData("web", "node_modules/web/web.js")]
    [InlineData("mapped", "node_modules/mapped/web.js")]
    [InlineData("./off", "@sigpro/empty.cjs", "node_modules/mapped/web.js")]
    [InlineData("fs", "@sigpro/empty.cjs", "node_modules/mapped/web.js")]
    [InlineData("http", "node_modules/plain/index.js", "node_modules/mapped/web.js")]
    [InlineData("inner", "node_modules/inner/index.js")]
    [InlineData("inner", "node_modules/plain/node_modules/inner/index.js", "node_modules/plain/sub/x.js")]
    [InlineData("@s/x", "node_modules/@s/x/web.mjs")]
    [InlineData("@s/x/mode", "node_modules/@s/x/prod.js")]
    [InlineData("@s/x/a/b", "node_modules/@s/x/lib/a/b.js")]
    [InlineData("@s/x/a/special/b", "node_modules/@s/x/special/b.js")]
    [InlineData("@s/x/secret/k", null)]
    [InlineData("@s/x/out", null)]
    [InlineData("@s/x/../x/dev", null)]
    [InlineData("p", "node_modules/.pnpm/p@1/node_modules/p/index.js")]
    [InlineData(
        "q",
        "node_modules/.pnpm/q@2/node_modules/q/index.js",
        "node_modules/.pnpm/p@1/node_modules/p/index.js"
    )]
    [InlineData("q", null)]
    [InlineData("sigpro/core", "@sigpro/runtime/core.js")]
    public void A_specifier_finds_its_file_on_every_system(
        string specifier,
        string? expected,
        string importer = "src/main.js"
    )
    {
        foreach (var root in new[] { "/app", "C:/My Apps/app" })
        {
            var project = Open(root);
            var id = project.Resolver.Resolve(specifier, $"{root}/{importer}").Id;
            Assert.Equal(
                expected,
                id is { } found ? (found with { Path = project.Project.NameOf(found.Path) }).ToString() : null
            );
        }
    }

    [Fact]
    public void Conditions_follow_the_mode_and_the_kind_of_import()
    {
        var resolver = Open("/app", isDev: true).Resolver;
        Assert.Equal("/app/node_modules/@s/x/dev.js", resolver.Resolve("@s/x/mode", "/app/a.js").Id?.Path);
        Assert.Equal(
            "/app/node_modules/@s/x/web.cjs",
            resolver.Resolve("@s/x", "/app/a.js", ResolveKind.Require).Id?.Path
        );
        Assert.Equal(
            "/app/node_modules/fields/lib/index.js",
            resolver.Resolve("fields", "/app/a.js", ResolveKind.Require).Id?.Path
        );
    }

    [Theory]
    [InlineData("cdn")]
    [InlineData("cdn/deep.js")]
    [InlineData("/vendor/x.js")]
    [InlineData("https://example.test/x.js")]
    [InlineData("data:text/javascript,1")]
    public void An_external_module_is_left_to_the_browser(string specifier) =>
        Assert.Equal(
            new ModuleId(specifier, IsExternal: true),
            Open("/app").Resolver.Resolve(specifier, "/app/a.js").Id
        );
}
