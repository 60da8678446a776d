using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace SigPro.EndToEnd.Tests.Released;

/// <summary>
/// Every name in tests/Released/names must still exist. New names need no entry until they are promised.
/// </summary>
public sealed class ReleasedNamesTests
{
    private static readonly string Runtime = Repository.PathOf("src/SigPro.Runtime.Js");

    [Fact]
    public async Task The_runtime_exports()
    {
        const string Script = """
            import manifest from 'sigpro/package.json' with { type: 'json' };
            const before = Object.keys(globalThis);
            for (const [path, target] of Object.entries(manifest.exports)) {
              const specifier = 'sigpro' + path.slice(1);
              console.log(specifier);
              if (target.default) for (const name in await import(specifier)) console.log(specifier, name);
            }
            for (const name in globalThis) if (!before.includes(name)) console.log('global', name);
            for (const name in globalThis.$) console.log('$.' + name);
            """;
        using var project = new TempProject(("list.mjs", Script)).CopyFrom(Runtime, "node_modules/sigpro");
        var values = (await ChildProcess.Run("node", ["--no-warnings", "list.mjs"], project.Root)).Succeeded();
        var types =
            from file in Directory.GetFiles(Path.Combine(Runtime, "types"))
            from match in Regex.Matches(
                File.ReadAllText(file),
                @"^export (?:interface|type) (\w+)",
                RegexOptions.Multiline
            )
            select $"types/{Path.GetFileName(file)} {match.Groups[1]}";

        AssertKept("runtime.txt", [.. Lines(values), .. types]);
    }

    [Fact]
    public async Task The_commands_and_flags()
    {
        async Task<string> Help(params string[] command) =>
            (await Cli.Run(Repository.Root, [.. command, "--help"])).Succeeded();
        static IEnumerable<string> Flags(string help) =>
            Regex
                .Matches(help, @"^  (?:-\S+, )*(--[\w-]+)", RegexOptions.Multiline)
                .Select(match => match.Groups[1].Value);

        var top = await Help();
        var names = Flags(top).ToList();
        foreach (
            var command in Regex
                .Matches(top, @"^  ([a-z][\w-]*) ", RegexOptions.Multiline)
                .Select(match => match.Groups[1].Value)
        )
            names.AddRange(Flags(await Help(command)).Select(flag => $"{command} {flag}").Prepend(command));

        AssertKept("cli.txt", names);
    }

    [Fact]
    public void The_MSBuild_properties_items_and_targets()
    {
        var elements = Directory
            .GetFiles(Repository.PathOf("src/SigPro.Build/build"))
            .SelectMany(file => XDocument.Load(file).Descendants())
            .ToList();
        // A property counts where it is put to use, and not where it only gets its default.
        var uses =
            from element in elements
            from text in element
                .Attributes()
                .Select(attribute => attribute.Value)
                .Append(element.HasElements ? "" : element.Value)
            from match in Regex.Matches(text, @"([$@])\((SigPro\w+)")
            where element.Parent.Name != "PropertyGroup" || element.Name != match.Groups[2].Value
            select $"{(match.Groups[1].Value == "$" ? "property" : "item")} {match.Groups[2]}";
        var targets = elements
            .Where(element => element.Name == "Target")
            .Select(target => (string)target.Attribute("Name"));

        AssertKept(
            "msbuild.txt",
            [.. uses, .. targets.Where(name => !name.StartsWith('_')).Select(name => $"target {name}")]
        );
    }

    [Fact]
    public void The_settings()
    {
        static IEnumerable<string> Keys(JsonNode schema, string prefix)
        {
            if (schema is not JsonObject)
                return [];
            var named = (schema["properties"]?.AsObject() ?? []).SelectMany(pair =>
                Keys(pair.Value, $"{prefix}{pair.Key}.").Prepend(prefix + pair.Key)
            );
            return named.Concat(Keys(schema["additionalProperties"], $"{prefix}*."));
        }

        // Another test holds the schema to what the compiler reads.
        AssertKept("settings.txt", Keys(JsonNode.Parse(File.ReadAllText(Repository.PathOf("sigpro.schema.json"))), ""));
    }

    [Fact]
    public void The_options_of_the_template()
    {
        var template = JsonNode.Parse(
            File.ReadAllText(Repository.PathOf("src/SigPro.Templates/content/.template.config/template.json"))
        );
        var options = template["symbols"].AsObject().Where(symbol => (string)symbol.Value["type"] == "parameter");

        AssertKept("template.txt", options.Select(option => $"{template["shortName"]} {option.Key}"));
    }

    private static string[] Lines(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static void AssertKept(string list, IEnumerable<string> present)
    {
        var path = ReleasedApp.PathOf($"names/{list}");
        if (Environment.GetEnvironmentVariable("SIGPRO_ADD_NAMES") == "1")
            File.WriteAllText(
                path,
                string.Join('\n', Lines(File.ReadAllText(path)).Union(present).Order(StringComparer.Ordinal)) + '\n'
            );
        var promised = Lines(File.ReadAllText(path));

        Assert.NotEmpty(promised);
        var gone = promised.Except(present).ToList();
        Assert.True(gone.Count == 0, $"Released, and now gone:\n{string.Join('\n', gone)}");
    }
}
