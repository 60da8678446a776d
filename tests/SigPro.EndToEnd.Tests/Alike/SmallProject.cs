using System.Text.Json.Nodes;

namespace SigPro.EndToEnd.Tests.Alike;

/// <summary>
/// A project written as one text, in which a line such as <c>// src/a.js</c> starts a file. The first is src/main.js.
/// </summary>
internal static class SmallProject
{
    public const string Page =
        """<!doctype html><div id="app"></div><script type="module" src="/src/main.js"></script>""";

    /// <summary>A line such as <c>// node_modules/a -> ../a</c> makes a link.</summary>
    public static TempProject Create(string text)
    {
        var project = new TempProject(("index.html", Page));
        foreach (var file in $"src/main.js\n{text.ReplaceLineEndings("\n")}".Split("\n// "))
        {
            var parts = file.Split('\n', 2);
            if (parts[0].Split(" -> ") is [var link, var target])
                project.Link(link, target);
            else
                project.Write(parts[0], parts.ElementAtOrDefault(1) ?? "");
        }
        return project;
    }

    /// <summary>Checks what <c>window.result</c> becomes, under the dev server and in the build.</summary>
    /// <param name="result">As JSON, with single quotes.</param>
    /// <param name="text">The project.</param>
    /// <param name="warning">A pattern for what the build says. Without it, the build must not warn.</param>
    public static async Task Gives(string result, string text, string warning = null)
    {
        using var project = Create(text);
        var output = (await Cli.Run(project.Root, "build")).Succeeded();
        if (warning is null)
            Assert.DoesNotContain("warning", output, StringComparison.Ordinal);
        else
            Assert.Matches(warning, output);

        var expected = JsonNode.Parse(result.Replace('\'', '"')).ToJsonString();
        foreach (var command in new[] { "preview", "dev" })
        {
            await using var server = await Cli.Serve(project.Root, command);
            await using var tab = await Chromium.Open(server.Url());
            await Wait.Until(
                async () => !tab.Errors.IsEmpty || await tab.Page.EvaluateAsync<bool>("'result' in window"),
                () => $"{command}: {string.Join('\n', tab.Console)}\n{server.Process.Output}",
                TimeSpan.FromSeconds(30)
            );
            Assert.True(tab.Errors.IsEmpty, $"{command}: {string.Join('\n', tab.Errors)}");
            var actual = JsonNode
                .Parse(await tab.Page.EvaluateAsync<string>("JSON.stringify(window.result ?? null)"))
                ?.ToJsonString();
            Assert.True(expected == actual, $"{command} gave {actual}");
        }
    }
}
