using System.Text.Json.Nodes;

namespace SigPro.EndToEnd.Tests.Bundling;

/// <summary>What MSBuild and an ASP.NET Core app read from the CLI.</summary>
public sealed class JsonLinesTests
{
    private static readonly (string, string) Page = (
        "index.html",
        """<script type="module" src="/main.js"></script>"""
    );

    [Fact]
    public async Task A_build_names_what_it_looked_at_and_says_which_outputs_are_hashed()
    {
        using var project = new TempProject(
            Page,
            ("main.js", "import './a'; console.log(import.meta.glob('./more/*.js'));"),
            ("a.ts", "console.log(1);"),
            ("more/é.js", ""),
            (".env", "SIGPRO_A=${BUILD_NUMBER}"),
            ("sigpro.json", """{ "publicDir": "static" }"""),
            ("static/assets/site-settings.json", "{}")
        );

        var events = Parse((await Cli.Run(project.Root, "build", "--sourcemap", "--json-lines")).Succeeded());

        var built = Assert.Single(events, line => (string)line["type"] == "built");
        var inputs = built["inputs"]
            .AsArray()
            .Select(input => $"{input["kind"]} {Path.GetFileName((string)input["path"])}");
        string[] expected =
        [
            "file a.ts",
            "file é.js",
            "file sigpro.json",
            "file site-settings.json",
            "absent a.js",
            "absent tsconfig.json",
            "directory more",
            "variable SIGPRO_*",
            "variable BUILD_NUMBER",
        ];
        Assert.Superset(expected.ToHashSet(), inputs.ToHashSet());

        var outputs = built["outputs"]
            .AsArray()
            .ToDictionary(file => (string)file["name"], file => (bool)file["hashed"]);
        var onDisk = Directory
            .GetFiles(project.PathOf("dist"), "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(project.PathOf("dist"), file).Replace('\\', '/'));
        Assert.Equal(onDisk.Except([".sigpro-files"]).Order(), outputs.Keys.Order());
        Assert.All(outputs, file => Assert.Equal(file.Key.EndsWith(".js", StringComparison.Ordinal), file.Value));
        Assert.Contains(events, line => ((string)line["text"] ?? "").StartsWith("Built ", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_diagnostic_has_its_fields_and_the_text_that_a_terminal_gets(int shift)
    {
        // The frame shows only a part of a long line, and one of the two cuts an emoji in half.
        var tail = new string(' ', shift) + string.Concat(Enumerable.Repeat("🌱", 200));
        using var project = new TempProject(
            ("index.html", """<script type="module" src="/a(1,2).js"></script>"""),
            ("a(1,2).js", $"\nimport {{ totl }} from './b.js'; totl(); // error SIG1: {tail}"),
            ("b.js", "export const total = 1;")
        );

        var result = await Cli.Run(project.Root, "build", "--json-lines");

        Assert.Equal(1, result.ExitCode);
        var line = Assert.Single(Parse(result.Output));
        var fields = line["diagnostic"];
        Assert.Equal(
            "error SIG2003 a(1,2).js 2 10",
            $"{fields["severity"]} {fields["code"]} {fields["file"]} {fields["line"]} {fields["column"]}"
        );
        Assert.Equal("Did you mean \"total\"?", (string)fields["hint"]);
        Assert.Equal(
            (await Cli.Run(project.Root, "build")).Output.ReplaceLineEndings("\n").TrimEnd(),
            (string)line["text"]
        );
    }

    [Fact]
    public async Task A_server_gives_its_address_and_then_its_diagnostics()
    {
        using var project = new TempProject(Page, ("main.js", ""));
        await using var server = new ChildProcess(Cli.Executable, ["dev", "--port", "0", "--json-lines"], project.Root);

        var address = JsonNode.Parse((await server.WaitForOutput("""\{"type":"address".*\}""")).Value);
        Assert.Equal((int)address["port"], new Uri((string)address["url"]).Port);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Contains("main.js", await client.GetStringAsync((string)address["url"]));

        project.Write("main.js", "(");
        var fault = JsonNode.Parse((await server.WaitForOutput("""\{"type":"diagnostic".*\}""")).Value);
        Assert.Equal("main.js", (string)fault["diagnostic"]["file"]);
    }

    private static List<JsonNode> Parse(string output) =>
        [
            .. output
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => JsonNode.Parse(line)),
        ];
}
