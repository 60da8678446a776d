namespace SigPro.Compiler.Tests.Css;

public class ImportTests
{
    [Theory]
    [InlineData("@import './b.css';", "b{x:1}")]
    [InlineData("@IMPORT url(b.css);", "b{x:1}")]
    [InlineData("@import url( \"b\" )", "b{x:1}")]
    [InlineData("@import'/b.css?v=2';", "b{x:1}")]
    [InlineData("@import 'b.css' layer;", "@layer{b{x:1}}")]
    [InlineData("@import 'b.css' layer(base.reset);", "@layer base.reset{b{x:1}}")]
    [InlineData("@import 'b.css' print, (min-width: 40em);", "@media print,(min-width:40em){b{x:1}}")]
    [InlineData(
        "@import 'b.css' layer(a) supports(display: grid) screen;",
        "@supports (display:grid){@media screen{@layer a{b{x:1}}}}"
    )]
    [InlineData("@import 'b.css' supports(not (a: b));", "@supports (not (a:b)){b{x:1}}")]
    [InlineData(
        "/* @import 'gone.css'; */ a { content: \"@import 'gone.css';\" }",
        "a{content:\"@import 'gone.css';\"}"
    )]
    public void An_import_is_put_in_under_its_conditions(string css, string expected) =>
        Assert.Equal(expected, new StyleProject(("a.css", css), ("b.css", "b { x: 1 }")).RenderCleanly());

    [Fact]
    public void Without_minifying_the_text_is_the_users()
    {
        const string Css = "/* why */\r\n.a {\r\n  color : RED ;\r\n  &:hover { @odd [x] { y } }\r\n}\r\n";
        Assert.Equal(Css, new StyleProject(("a.css", Css)).RenderCleanly(minify: false));
    }

    [Fact]
    public void The_last_copy_of_a_file_is_kept_as_it_wins_in_a_browser()
    {
        var project = new StyleProject(
            ("a.css", "@import 'b.css';@import 'c.css';@import 'b.css';"),
            ("b.css", "p{x:b}"),
            ("c.css", "q{x:c}")
        );
        Assert.Equal("q{x:c}p{x:b}", project.RenderCleanly(minify: false));
    }

    [Fact]
    public void The_first_copy_stays_too_when_it_sets_the_order_of_layers()
    {
        var project = new StyleProject(
            ("a.css", "@import 'b.css';@import 'c.css';@import 'b.css';@import 'b.css';"),
            ("b.css", "@layer b{}"),
            ("c.css", "@layer c{}")
        );
        Assert.Equal("@layer b{}@layer c{}@layer b{}", project.RenderCleanly(minify: false));
    }

    [Theory]
    [InlineData("", "b{x:1}a{x:2}")]
    [InlineData("print", "@media print{b{x:1}}a{x:2}")]
    public void A_loop_ends(string condition, string expected)
    {
        var project = new StyleProject(
            ("a.css", $"@import 'b.css' {condition};@import 'a.css';a{{x:2}}"),
            ("b.css", $"@import 'a.css' {condition};b{{x:1}}")
        );
        Assert.Equal(expected, project.RenderCleanly());
        Assert.Equal(["/app/a.css", "/app/b.css"], project.Workspace.Files.Inputs.Files.Order());
    }

    [Theory]
    [InlineData("a{x:1}@import 'https://x.test/a?b;c';", "@import \"https://x.test/a?b;c\";a{x:1}")]
    [InlineData("@import url(//x.test/a.css) layer(x) print;", "@import \"//x.test/a.css\" layer(x) print;")]
    [InlineData(
        "@layer y, x;@import '//x.test/a.css' layer(x);",
        "@layer y,x;@import \"//x.test/a.css\" layer(x);@layer y,x;"
    )]
    [InlineData(
        "@import 'far.css' layer(a) screen;",
        "@import \"//x.test/f.css\" layer(a.b) screen and (color);@media screen{@layer a{}}"
    )]
    [InlineData("@import '/theme.css';", "@import \"/out/public/theme.css\";")]
    [InlineData("@import '/_content/Library/a.css';", "@import \"/_content/Library/a.css\";")]
    [InlineData("@import '/lib/site.css';", "@import \"/lib/site.css\";")]
    [InlineData("a{x:1}@namespace svg url(http://x.test/svg);", "@namespace svg url(http://x.test/svg);a{x:1}")]
    public void What_cannot_be_put_in_leads_the_output(string css, string expected) =>
        Assert.Equal(
            expected,
            new StyleProject(
                ("a.css", css),
                ("far.css", "@import '//x.test/f.css' layer(b) (color);"),
                ("public/theme.css", ""),
                ("wwwroot/lib/site.css", "")
            ).RenderCleanly()
        );

    [Fact]
    public void Sheets_are_joined_in_order_and_none_spoils_the_next()
    {
        var project = new StyleProject(
            ("a.css", "@charset 'latin1';a{x:1};"),
            ("b.css", "b{x:2}@odd"),
            ("c.css", "@import '//x.test/f.css';c{x:'é'}")
        );
        Assert.Equal(
            "@charset \"UTF-8\";@import \"//x.test/f.css\";a{x:1}b{x:2}@odd;c{x:\"é\"}",
            project.RenderCleanly(true, "a.css", "b.css", "c.css")
        );
    }

    [Theory]
    [InlineData("field", "field{x:1}")]
    [InlineData("~field", "field{x:1}")]
    [InlineData("@scope/mapped", "mapped{x:1}")]
    [InlineData("field/dist/other", "other{x:url(/out/node_modules/field/font.woff2)}")]
    [InlineData("@styles/own.css", "own{x:1}")]
    public void Packages_and_aliases_are_found(string specifier, string expected) =>
        Assert.Equal(
            expected,
            new StyleProject(
                ("a.css", $"@import '{specifier}';"),
                ("sigpro.json", """{ "alias": { "@styles": "./src/styles" } }"""),
                ("src/styles/own.css", "own{x:1}"),
                ("node_modules/field/package.json", """{ "main": "index.js", "style": "dist/field.css" }"""),
                ("node_modules/field/index.js", ""),
                ("node_modules/field/font.woff2", ""),
                ("node_modules/field/dist/field.css", "field{x:1}"),
                ("node_modules/field/dist/other.css", "other{x:url(../font.woff2)}"),
                (
                    "node_modules/@scope/mapped/package.json",
                    """{ "exports": { ".": { "style": "./m.css", "default": "./m.js" } } }"""
                ),
                ("node_modules/@scope/mapped/m.css", "mapped{x:1}")
            ).RenderCleanly()
        );

    [Theory]
    [InlineData("@import './thme.css';", "a.css(1,9): error SIG4002", "Did you mean \"./theme.css\"?")]
    [InlineData("@import './Theme.css';", "a.css(1,9): error SIG4002", "the file is \"theme.css\"")]
    [InlineData("\n@import 'nothing';", "a.css(2,9): error SIG4002", "install it")]
    [InlineData("@import theme;", "a.css(1,1): error SIG4002", "in quotes")]
    [InlineData("@import './x.scss';", "a.css(1,9): error SIG4006", "not CSS")]
    [InlineData("@import './broken.css';", "broken.css(2,3): error SIG4001", "\"}\"")]
    [InlineData("a{x:1}\n.half", "a.css(2,1): warning SIG4007", "no block")]
    public void A_fault_names_its_place_and_cause(string css, string place, string cause)
    {
        var faults = new StyleProject(
            ("a.css", css),
            ("theme.css", ""),
            ("x.scss", ""),
            ("broken.css", "\na {")
        ).RenderFaults();
        Assert.StartsWith(place, faults);
        Assert.Contains(cause, faults);
    }

    [Fact]
    public void Licence_comments_are_handed_over_once_or_else_kept()
    {
        var project = new StyleProject(("a.css", "/*! one */ /* note */ a { /* @license two */ x: 1 } /*! one */"));
        Assert.Equal("a{x:1}\n/*! one */\n/* @license two */", project.RenderCleanly());
        var licences = new List<string>();
        var css = project.Workspace.Styles.Render(
            [project.Load()!],
            new()
            {
                AssetUrl = path => path,
                Minify = true,
                Licence = licences.Add,
            },
            project.Workspace.Context(new())
        );
        Assert.Equal("a{x:1}", css);
        Assert.Equal(["/*! one */", "/* @license two */"], licences);
    }
}
