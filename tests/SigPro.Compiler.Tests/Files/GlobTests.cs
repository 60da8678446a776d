using System.Text.Json;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Tests.Files;

public class GlobTests
{
    private static readonly string[] Names =
    [
        "a.js",
        "b.js",
        "ab.js",
        "B.js",
        "_c.js",
        "1.js",
        "12.js",
        "a-b.js",
        "[id].js",
        "i.js",
        "{x}.js",
        "x.js",
        "a.ts",
        ".hidden.js",
        "(admin)/a.js",
        "[id]/page.js",
        "sub/a.js",
        "sub/deep/b.js",
        "sub/deep/sub/c.js",
        ".dot/a.js",
    ];

    private static readonly string[] Patterns =
    [
        "'./d/?.js'",
        "'./d/??.js'",
        "'./d/[ab].js'",
        "'./d/[a-z]*.js'",
        "'./d/[^_]*.js'",
        "'./d/[!a-z].js'",
        "'./d/a[-_]b.js'",
        @"'./d/\\[id\\].js'",
        @"'./d/\\(admin\\)/*.js'",
        "'./d/{a,b}.js'",
        "'./d/{a,{b,sub/*}}.{js,ts}'",
        "'./d/a{,b}.js'",
        "'./d/**/*.js'",
        "'./d/**'",
        "'./d/**/sub/*.js'",
        "'./d/*/?.js'",
        "'./d/s?b/**/[bc].js'",
        "'./d/.dot/*.js'",
        "'./d/a.js'",
        "'/d/*b*.js'",
        "['./d/*.js', '!./d/[a-z]*']",
        "['./d/**/*.js', '!**/sub/**']",
        "['./d/**/?.js', '!**/[ab].js']",
    ];

    // Vite's build has none of these, and counts the bytes of a name.
    [Theory]
    [InlineData("?.js", "é.js")]
    [InlineData("[[:digit:]]*.js", "12.js")]
    [InlineData("{08..12}.js", "09.js")]
    [InlineData("[id]/*.js", "[id]/page.js")]
    public void A_pattern_matches(string pattern, string name)
    {
        var glob = new Glob("/app", pattern);

        Assert.True(glob.Matches($"/app/{name}"));
        Assert.False(glob.Matches("/app/other.js"));
    }

    [Fact]
    public async Task A_pattern_matches_the_files_that_it_matches_in_vite()
    {
        (string Path, string Text)[] files =
        [
            .. Names.Select(name => ($"d/{name}", "export default 1;")),
            ("package.json", """{ "type": "module" }"""),
            (
                "main.js",
                $"console.log(JSON.stringify([{string.Join(',', Patterns.Select(pattern => $"Object.keys(import.meta.glob({pattern})).sort()"))}]));"
            ),
        ];
        using var folder = new TempProject(files);
        const string Build = """
            const { build } = await import('vite');
            const lib = { entry: 'main.js', formats: ['es'], fileName: 'main' };
            await build({ root: process.argv[1], configFile: false, logLevel: 'error', build: { lib } });
            """;
        (
            await ChildProcess.Run("node", ["--input-type=module", "-e", Build, folder.Root], Repository.Root)
        ).Succeeded();

        // No sign in the name of the project's folder is one of a pattern.
        var output = new TestProject("/my [app] {1,2}", files).Build();
        folder.Write("ours.js", output.For("main.js").Bytes);

        async Task<IEnumerable<string>> Run(string file)
        {
            var keys = JsonSerializer.Deserialize<string[][]>(
                (await ChildProcess.Run("node", [folder.PathOf(file)])).Succeeded()
            );
            return Patterns.Zip(keys, (pattern, found) => $"{pattern}: {string.Join(' ', found)}");
        }
        var (vite, ours) = (await Run("dist/main.js"), await Run("ours.js"));
        Assert.True(
            vite.SequenceEqual(ours),
            $"Vite:\n{string.Join('\n', vite.Except(ours))}\nWe:\n{string.Join('\n', ours.Except(vite))}"
        );
    }
}
