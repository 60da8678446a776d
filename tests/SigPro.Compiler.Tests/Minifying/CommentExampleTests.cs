using System.Net;
using System.Text.RegularExpressions;
using SigPro.Compiler.Tests.Minifying.Support;

namespace SigPro.Compiler.Tests.Minifying;

public sealed class CommentExampleTests
{
    [Fact]
    public void Each_example_in_the_comments_of_the_minifier_is_what_it_does()
    {
        var examples = Directory
            .GetFiles(
                Repository.PathOf("src/SigPro.Compiler/JavaScript/Minifying"),
                "*.cs",
                SearchOption.AllDirectories
            )
            .SelectMany(file => Regex.Matches(WebUtility.HtmlDecode(File.ReadAllText(file)), "/// (.+)  →  (.+)"))
            .ToList();
        static string Bare(string code) => Regex.Replace(code, @"\s|;$", "");

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
            Assert.Equal(Bare(example.Groups[2].Value), Bare(BackEnd.Minify(example.Groups[1].Value)))
        );
    }
}
