namespace SigPro.Compiler.Tests.Css;

public class UrlTests
{
    private static StyleProject With(string css, string root = "/app") =>
        new(
            root,
            ("src/a.css", css),
            ("src/x.png", ""),
            ("src/a (1) é#.png", ""),
            ("public/logo.svg", ""),
            ("wwwroot/site.png", ""),
            ("src/deep/b.css", "b{c:url(../x.png)}")
        );

    [Theory]
    [InlineData("url(x.png)", "url(/out/src/x.png)")]
    [InlineData("URL(  './x.png' )", "url(/out/src/x.png)")]
    [InlineData("url(/src/x.png?v=1#top)", "url(/out/src/x.png?v=1#top)")]
    [InlineData("url(x.png?#iefix) format('eot')", "url(/out/src/x.png?#iefix) format(\"eot\")")]
    [InlineData("url(/logo.svg)", "url(/out/public/logo.svg)")]
    [InlineData(@"url(a\ \(1\)\ \e9%23.png)", "url(/out/src/a%20%281%29%20%C3%A9%23.png)")]
    [InlineData("url('a%20(1)%20e%CC%81%23.png')", "url(/out/src/a%20%281%29%20%C3%A9%23.png)")]
    [InlineData(
        "image-set('x.png' 1x type('image/png'), url(x.png) 2x)",
        "image-set(\"/out/src/x.png\" 1x type(\"image/png\"),url(/out/src/x.png) 2x)"
    )]
    [InlineData("var(--a, url(x.png))", "var(--a,url(/out/src/x.png))")]
    [InlineData(
        "url(#clip) url(https://x.test/a.png) url(//x.test/a.png) url(/site.png) url()",
        "url(#clip) url(https://x.test/a.png) url(//x.test/a.png) url(/site.png) url()"
    )]
    [InlineData(
        "url(\"data:image/svg+xml,<a b='url(c)'/>\") 'url(y.png)'",
        "url(\"data:image/svg+xml,<a b='url(c)'/>\") \"url(y.png)\""
    )]
    public void A_url_of_a_file_is_rewritten_and_any_other_stays(string value, string expected)
    {
        Assert.Equal($"a{{b:{expected}}}", With($"a {{ b: {value} }}").RenderCleanly());
        Assert.Equal($"a{{b:{expected}}}", With($"a {{ b: {value} }}", "C:/My App").RenderCleanly());
    }

    [Fact]
    public void A_url_starts_at_the_file_that_holds_it_in_any_kind_of_rule()
    {
        var project = With(
            "@import 'deep/b.css';@font-face{src:url(x.png)}:root{--a:url(x.png)}@odd{a{b:url(/logo.svg)}}"
        );
        Assert.Equal(
            "b{c:url(/out/src/x.png)}@font-face{src:url(/out/src/x.png)}:root{--a:url(\"/out/src/x.png\")}@odd{a{b:url(\"/out/public/logo.svg\")}}",
            project.RenderCleanly()
        );
        Assert.Equal(["/app/src/x.png", "/app/public/logo.svg"], project.Load()!.Assets);
    }

    [Fact]
    public void A_missing_file_is_an_error_unless_the_backend_may_serve_it()
    {
        var faults = With("a { b: url(y.png) }").RenderFaults();
        Assert.StartsWith("src/a.css(1,8): error SIG4003", faults);
        Assert.Contains("Did you mean \"x.png\"?", faults);

        var project = With("a { b: url(/api/avatar) }");
        Assert.Equal("a{b:url(/api/avatar)}", project.Render());
        Assert.StartsWith("src/a.css(1,8): warning SIG4003", project.Faults);
    }

    [Fact]
    public void No_text_in_a_sheet_is_taken_for_a_marker() =>
        Assert.Equal(
            "@charset \"UTF-8\";a{b:\"\uFFFD0\uFFFD\" url(/out/src/x.png)}",
            With("a { b: '\00\0' url(x.png) }").RenderCleanly()
        );
}
