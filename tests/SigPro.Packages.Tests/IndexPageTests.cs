using SigPro.AspNetCore.Pages;

namespace SigPro.Packages.Tests;

public sealed class IndexPageTests
{
    [Theory]
    [InlineData("""<head><base href="/"></head>""", """<head><base href="/shop/"></head>""")]
    [InlineData("<HEAD><BASE target=_top\r\nHREF = / ></HEAD>", "<HEAD><BASE target=_top\r\nhref=\"/shop/\" ></HEAD>")]
    [InlineData("<base href='https://cdn.test/'>", "<base href='https://cdn.test/'>")]
    [InlineData(
        "<html lang=en><head data-a='>'><title>x</title>",
        """<html lang=en><head data-a='>'><base href="/shop/"><title>x</title>"""
    )]
    [InlineData(
        "<!doctype html><script src=./a.js></script><header>",
        """<!doctype html><base href="/shop/"><script src=./a.js></script><header>"""
    )]
    [InlineData("<!-- <head><base href=/> --><head>", """<!-- <head><base href=/> --><head><base href="/shop/">""")]
    [InlineData(
        "<head><script>'<base href=/ >'</script>",
        """<head><base href="/shop/"><script>'<base href=/ >'</script>"""
    )]
    public void The_base_element_follows_the_request(string html, string expected) =>
        Assert.Equal(expected, IndexPage.Adapt(html, "/shop/", needsBase: true, nonce: null));

    [Fact]
    public void At_the_root_a_page_gains_no_base_element() =>
        Assert.Equal("<head></head>", IndexPage.Adapt("<head></head>", "/", needsBase: false, nonce: null));

    [Fact]
    public void The_path_and_the_nonce_stay_text() =>
        Assert.Equal(
            """<base href="/a&quot;&amp;/"><link nonce="n&quot;" rel=modulepreload><script nonce="n&quot;"></script><style nonce=own></style><p>""",
            IndexPage.Adapt(
                "<link rel=modulepreload><script></script><style nonce=own></style><p>",
                "/a\"&/",
                needsBase: true,
                nonce: "n\""
            )
        );

    [Fact]
    public void A_page_that_is_cut_off_anywhere_loses_nothing()
    {
        const string Page =
            """<!doctype html><!-- a --><html a=b c = 'd' e="f" g/><head><script src=x>1 < 2</script><link / =x></head>""";
        for (var length = 0; length <= Page.Length; length++)
        {
            var adapted = IndexPage.Adapt(Page[..length], "/", needsBase: true, nonce: "n");
            Assert.Equal(Page[..length], adapted.Replace("<base href=\"/\">", "").Replace(" nonce=\"n\"", ""));
        }
    }
}
