using System.Text.RegularExpressions;
using SigPro.Compiler.Bundling;
using SigPro.Compiler.Bundling.Output;

namespace SigPro.Compiler.Tests.Html;

public class PageTests
{
    private static (string Html, BuildOutput Output) Build(
        string html,
        string? baseUrl = null,
        string page = "index.html"
    )
    {
        var project = new TestProject(
            (page, html),
            ("src/a.js", "log('A');"),
            ("src/a.css", "a { background: url(./i.png) }"),
            ("src/print.css", "@import './a.css';"),
            ("src/i.png", "1"),
            ("src/i 2.png", "2"),
            ("public/favicon.ico", ""),
            ("public/old.js", "")
        );
        project.Options = project.Options with { Base = baseUrl };
        var output = project.Build(minify: true, entries: page);
        Assert.Equal("", project.Report);
        return (Regex.Replace(output[page].Text, @"-[0-9a-z]{8}\.", "-#."), output);
    }

    [Fact]
    public void Only_what_names_a_file_is_touched() =>
        Assert.Equal(
            """
            <!DOCTYPE html>
            <head>
              <!-- <script type="module" src="/absent.js"></script> -->
              <link rel="icon" href="/shop/favicon.ico">
              <link rel="stylesheet" href="/shop/assets/a-#.css">
              <link rel="stylesheet" media="print" href="/shop/assets/print-#.css">
              <script src="/shop/old.js"></script>
              <script type="module" src="https://example.test/x.js"></script>
              <script type="module" src="/shop/assets/index-#.js"></script>
            </head>
            <body   class='x'>
              <img src="/shop/assets/i-#.png#part" srcset="/shop/assets/i-#.png 1x, /shop/assets/i_2-#.png 2x"><img src="/api/avatar"><a href="/src/i.png">&copy;</a>
              <p style="background:url(/shop/assets/i-#.png)">
            </body>
            """,
            Build(
                """
                <!DOCTYPE html>
                <head>
                  <!-- <script type="module" src="/absent.js"></script> -->
                  <link rel="icon" href="/favicon.ico">
                  <link rel="stylesheet" href="src/a.css">
                  <link rel="stylesheet" media="print" href="src/print.css">
                  <script src="/old.js"></script>
                  <script type="module" src="https://example.test/x.js"></script>
                </head>
                <body   class='x'>
                  <img src=./src/i.png#part srcset='/src/i.png 1x, src/i%202.png 2x'><img src="/api/avatar"><a href="/src/i.png">&copy;</a>
                  <p style="background: url(src/i.png)">
                  <script type="module" src="/src/a.js"></script>
                </body>
                """,
                "/shop/"
            ).Html
        );

    [Theory]
    [InlineData(
        "<HEAD>\r\n<TITLE>😀</TITLE>\r\n</HEAD>\r\n<SCRIPT\r\nTYPE=MODULE SRC = /src/a.js></SCRIPT>\r\n<IMG SRC=src/i.png>"
    )]
    [InlineData("<script type=module>\r\nimport './src/a.js'</script ><img\tsrc='src/i.png'/>")]
    [InlineData(
        "<img src=src/i.png><textarea><script type=module src=absent.js></script></textarea><script type='module' src='src/a.js'></script>"
    )]
    public void Any_spelling_of_a_tag_is_understood(string page)
    {
        var (html, output) = Build(page);
        Assert.Contains("log(\"A\")", output.AllCode(), StringComparison.Ordinal);
        Assert.Contains("<script type=\"module\" src=\"/assets/index-#.js\"></script>", html, StringComparison.Ordinal);
        Assert.Matches("(?i)<img\\ssrc=\"/assets/i-#.png\"/?>", html);
        Assert.DoesNotContain("src/", html, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "<!doctype html><head><title>é</title>",
        "<!doctype html><head><meta charset=\"utf-8\"><title>é</title>"
    )]
    [InlineData("<META CHARSET=UTF-8><title>é</title>", "<META CHARSET=UTF-8><title>é</title>")]
    public void A_page_with_accents_says_that_it_is_UTF8(string page, string expected) =>
        Assert.Equal(expected, Build(page).Html);

    [Fact]
    public void Inline_scripts_are_modules_of_their_own_in_order() =>
        Assert.Matches(
            """log\("first"\).*log\("A"\).*log\("last"\)""",
            Build(
                "<script type=module>const n = 1; log('first')</script><script type=module src=src/a.js></script>"
                    + "<script type=module>const n = 2; log('last')</script>"
            )
                .Output.AllCode()
        );

    [Theory]
    [InlineData("./", "../assets/", "./")]
    [InlineData(
        "https://cdn.example.test/app",
        "https://cdn.example.test/app/assets/",
        "https://cdn.example.test/app/assets/"
    )]
    public void A_base_applies_to_pages_and_style_sheets(string baseUrl, string fromPage, string fromSheet)
    {
        var (html, output) = Build(
            "<link rel=stylesheet href=/src/a.css><script type=module src=../src/a.js></script>",
            baseUrl,
            "admin/users.html"
        );
        Assert.Contains($"src=\"{fromPage}users-#.js\"", html, StringComparison.Ordinal);
        Assert.Contains($"url({fromSheet}i-", output.OfKind(OutputKind.Style).Single().Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "<p>\r\n<script type=module src=\"/src/mian.js\"></script>",
        "index.html(2,25): error SIG2002",
        "/src/main.js"
    )]
    [InlineData("<p>\n<script type=module>\n  let a = ;</script>", "index.html(3,11): error SIG2001", "let a = ;")]
    public void A_fault_is_shown_at_its_place_in_the_page(string html, string place, string more)
    {
        var report = new TestProject(("index.html", html), ("src/main.js", "")).BuildErrors();
        Assert.StartsWith(place, report, StringComparison.Ordinal);
        Assert.Contains(more, report, StringComparison.Ordinal);
    }
}
