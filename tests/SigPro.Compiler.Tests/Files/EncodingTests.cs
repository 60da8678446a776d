using System.Text;
using SigPro.Compiler.Tests.Bundling;

namespace SigPro.Compiler.Tests.Files;

public class EncodingTests
{
    private static readonly (string Path, string Text)[] App = Differential.Files(
        """

        // index.html
        <!doctype html>
        <title>%SIGPRO_NAME%</title>
        <link rel="stylesheet" href="/src/a.css">
        <script type="module" src="/src/a.ts"></script>

        // src/a.ts
        import data from '@/a.json';
        import './b.js';
        const text: string = `é
        😀`;
        log(text, data, import.meta.env.SIGPRO_NAME);

        // src/b.js
        log('ü');

        // src/a.json
        {
          "k": "ß"
        }

        // src/a.css
        a::after {
          content: "→";
        }

        // sigpro.json
        // settings
        { "alias": { "@": "./src" } }

        // .env
        SIGPRO_NAME=Zoë

        """.Replace("\n// settings", "\n /* settings */", StringComparison.Ordinal)
    )[1..];

    private static List<string> Build(Func<string, byte[]> save)
    {
        var project = new TestProject();
        foreach (var (path, text) in App)
            project.Disk.Write(project.PathOf(path), save(text));
        return
        [
            .. project
                .Build(minify: true)
                .Files.Select(file => $"{file.Name} {file.Text.ReplaceLineEndings("\n").TrimEnd()}"),
        ];
    }

    [Theory]
    [InlineData("utf-8", true, "\n")]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-32", true, "\n")]
    public void Files_as_editors_save_them_give_the_same_build(string name, bool hasMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(
            Build(Encoding.UTF8.GetBytes),
            Build(text =>
                [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))]
            )
        );
    }

    [Fact]
    public void A_legacy_code_page_is_refused_at_its_first_byte()
    {
        var project = new TestProject();
        project.Disk.Write("/app/main.js", Encoding.Latin1.GetBytes("log(1);\nlog('café');"));
        Assert.StartsWith(
            "main.js(2,9): error SIG1002: The byte 0xE9 is not valid UTF-8.",
            project.BuildErrors(),
            StringComparison.Ordinal
        );
    }
}
