using System.Text.Json;

namespace SigPro.Compiler.Tests.Bundling;

/// <summary>
/// Runs programs in Node three ways: as they are, bundled, and bundled and minified. Each starts at main.js and then
/// calls its export <c>run</c>.
/// </summary>
internal static class Differential
{
    public sealed record Traces(string Unbundled, string Bundled, string Minified);

    public static async Task<Traces[]> Run(IReadOnlyList<(string Path, string Text)[]> programs)
    {
        using var folder = new TempProject(("package.json", """{ "type": "module" }"""));
        var entries = new List<string>();
        foreach (var (index, files) in programs.Index())
        {
            foreach (var (path, text) in files)
                folder.Write($"{index}/source/{path}", text);
            entries.Add(folder.PathOf($"{index}/source/main.js"));
            foreach (var minify in new[] { false, true })
            {
                var output = new TestProject(files).Build(minify);
                foreach (var file in output.Files)
                    folder.Write($"{index}/{minify}/{file.Name}", file.Bytes);
                entries.Add(folder.PathOf($"{index}/{minify}/{output.For("main.js").Name}"));
            }
        }
        folder.Write("entries.json", JsonSerializer.Serialize(entries));
        var tracer = Repository.PathOf("tests/SigPro.Compiler.Tests/Bundling/trace.mjs");
        var result = await ChildProcess.Run("node", ["--no-warnings", tracer, folder.PathOf("entries.json")]);
        return
        [
            .. JsonSerializer
                .Deserialize<string[]>(result.Succeeded())!
                .Chunk(3)
                .Select(three => new Traces(three[0], three[1], three[2])),
        ];
    }

    /// <summary>Splits a text at lines such as <c>// a.js</c>. What comes before the first is main.js.</summary>
    public static (string Path, string Text)[] Files(string text) =>
        [
            .. $"main.js\n{text}"
                .Split("\n// ")
                .Select(file => file.Split('\n', 2))
                .Select(parts => (parts[0], parts.ElementAtOrDefault(1) ?? "")),
        ];

    public static string Describe((string Path, string Text)[] files) =>
        string.Concat(files.Select(file => $"// {file.Path}\n{file.Text}\n"));
}
