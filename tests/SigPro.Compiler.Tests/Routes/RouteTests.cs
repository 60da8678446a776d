using CsCheck;
using SigPro.Compiler.Sources.Routes;

namespace SigPro.Compiler.Tests.Routes;

public class RouteTests
{
    private static (RouteTable Table, TestProject Project) Scan(params string[] names)
    {
        var project = new TestProject([.. names.Select(name => ($"src/pages/{name}", "export default 1;"))]);
        return (RouteTable.Scan(project.Open().Context(project.Bag)), project);
    }

    [Theory]
    [InlineData("index.js", "/")]
    [InlineData("about.tsx", "/about")]
    [InlineData("blog/index.ts", "/blog")]
    [InlineData("index/index.js", "/index")]
    [InlineData("users/[id].js", "/users/:id")]
    [InlineData("[shop]/orders.jsx", "/:shop/orders")]
    [InlineData("docs/[...rest].js", "/docs/*rest")]
    [InlineData("[...all]/index.js", "/*all")]
    [InlineData("v1.2/it's #1.mjs", "/v1.2/it's #1")]
    [InlineData("cafe\u0301.js", "/caf\u00e9")]
    [InlineData("latest.js", "/latest")]
    public void A_file_gives_its_route(string name, string path) =>
        Assert.Equal(path, Assert.Single(Scan(name).Table.Routes).Path);

    [Fact]
    public void Private_files_tests_and_what_editors_leave_are_no_pages()
    {
        var (table, project) = Scan(
            "_x.js",
            ".x.js",
            "_parts/a.js",
            ".git/a.js",
            "a.test.js",
            "a.spec.tsx",
            "a.d.ts",
            "a.css",
            "a.js~",
            "#a.js#",
            ".a.js.swp",
            "a.js___jb_tmp___",
            "a.js.bak",
            "a.js.orig",
            "~$a.js",
            "a.js~RF1f2.TMP",
            "a_BACKUP_123.js",
            "_[broken.js"
        );
        Assert.Empty(table.Routes);
        Assert.Equal("", project.Report);
    }

    [Theory]
    [InlineData("[id.js")]
    [InlineData("id].js")]
    [InlineData("[].js")]
    [InlineData("[...].js")]
    [InlineData("[[id]].js")]
    [InlineData("user-[id].js")]
    [InlineData("[a b]/x.js")]
    [InlineData("[...rest]/more.js")]
    [InlineData("[id]/[id].js")]
    [InlineData(":id.js")]
    public void A_malformed_name_is_an_error(string name) =>
        Assert.StartsWith($"src/pages/{name}: error SIG1202", Scan(name).Project.Report, StringComparison.Ordinal);

    [Theory]
    [InlineData("about.js", "about/index.js")]
    [InlineData("about.js", "about.ts")]
    [InlineData("u/[id].js", "u/[name].js")]
    [InlineData("_layout.js", "_layout.tsx")]
    public void Two_files_for_one_route_are_both_named(string first, string second) =>
        Assert.Contains(
            $"error SIG1201: src/pages/{first} and src/pages/{second}",
            Scan(first, second).Project.Report,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_page_needs_a_default_export()
    {
        var project = new TestProject(
            ("main.js", "export * from 'virtual:sigpro-routes';"),
            ("src/pages/a.js", "export const a = 1;"),
            ("src/pages/b.js", "export { a as default } from './a.js';")
        );
        Assert.StartsWith("src/pages/a.js(1,1): error SIG1203", project.BuildErrors(), StringComparison.Ordinal);
        Assert.Single(project.Bag.ToList());
    }

    [Fact]
    public void Layouts_wrap_the_pages_below_them() =>
        Assert.Equal(
            """
            import { layout } from "sigpro/core";

            const layout0 = layout(() => import("/src/pages/_layout.js"));
            const layout1 = layout(() => import("/src/pages/admin/_layout.js"));
            export const routes = [
              { path: "/", component: () => import("/src/pages/index.js"), layouts: [layout0] },
              { path: "/admin/:id", component: () => import("/src/pages/admin/[id].js"), layouts: [layout0, layout1] },
            ];

            """,
            Scan("_layout.js", "index.js", "admin/_layout.js", "admin/[id].js").Table.ToModule()
        );

    [Fact]
    public void Any_name_gives_a_route_that_builds_or_an_error_that_names_it() =>
        Gen.Char["ab[]._ #%?'\"`$\\é</:*-"]
            .Array[1, 9]
            .Sample(
                letters =>
                {
                    var name =
                        $"src/pages/{string.Join('/', new string(letters).Split('/').Select(part => part.Trim('.') == "" ? "x" : part))}.js";
                    var project = new TestProject(
                        ("main.js", "export * from 'virtual:sigpro-routes';"),
                        (name, "export default 'PAGE';")
                    );
                    if (project.TryBuild() is { } output)
                        Assert.Equal(
                            PageName.IsPage(name["src/pages/".Length..]),
                            output.AllCode().Contains("PAGE", StringComparison.Ordinal)
                        );
                    else
                        Assert.StartsWith($"{name}: error SIG1202", project.Report, StringComparison.Ordinal);
                },
                seed: "0000000000a1",
                iter: 200,
                threads: 1
            );
}
