using System.Text.Json.Nodes;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.TsConfigFiles;

namespace SigPro.Checks.Types;

/// <summary>
/// Makes the tsconfig.json that tsc is run with. It extends the user's, and adds what the compiler knows and tsc does
/// not: where <c>sigpro</c> is, and the aliases of sigpro.json.
/// </summary>
internal sealed class CheckConfig(Project project, string declarations)
{
    /// <summary>For a config of the user's. <paramref name="shown"/> is what <c>tsc --showConfig</c> made of it.</summary>
    public JsonObject Extending(
        string path,
        JsonObject shown,
        IEnumerable<string> files,
        IEnumerable<PathMapping> paths
    )
    {
        var options = Options(paths);
        var own = shown["compilerOptions"] as JsonObject ?? [];
        if (!own.ContainsKey("jsx"))
            options["jsx"] = "react-jsx";
        if (!own.ContainsKey("jsxImportSource"))
            options["jsxImportSource"] = "sigpro";
        // What a jsconfig.json implies by its name is not handed down to a file that extends it.
        foreach (var implied in (string[])["allowJs", "skipLibCheck", "maxNodeModuleJsDepth"])
        {
            if (own[implied] is { } value)
                options[implied] = value.DeepClone();
        }
        var config = Document(options, files);
        config["extends"] = path;
        return config;
    }

    /// <summary>For a project with no config. TypeScript is checked strictly; JavaScript leniently, and only if there is nothing else.</summary>
    public JsonObject Default(IEnumerable<string> files, bool hasTypeScript)
    {
        var options = Options([]);
        options["target"] = "esnext";
        options["module"] = "preserve";
        options["strict"] = hasTypeScript;
        options["allowJs"] = true;
        options["checkJs"] = !hasTypeScript;
        options["allowImportingTsExtensions"] = true;
        options["skipLibCheck"] = true;
        options["jsx"] = "react-jsx";
        options["jsxImportSource"] = "sigpro";
        options["types"] = new JsonArray();
        return Document(options, files);
    }

    private JsonObject Document(JsonObject options, IEnumerable<string> files) =>
        new()
        {
            ["compilerOptions"] = options,
            ["files"] = ListOf(files.Union([$"{declarations}/index.d.ts"])),
            ["include"] = new JsonArray(),
        };

    private JsonObject Options(IEnumerable<PathMapping> paths)
    {
        var map = new JsonObject();
        foreach (var mapping in paths)
            map[mapping.Pattern] = ListOf(mapping.Targets);
        foreach (var (from, to) in project.Config.Alias)
        {
            var name = from.TrimEnd('/');
            string[] targets =
            [
                FilePath.Combine(project.Root, to.TrimStart('/')),
                FilePath.Combine(project.Root, $"node_modules/{to}"),
            ];
            map[name] ??= ListOf(targets);
            map[$"{name}/*"] ??= ListOf(targets.Select(target => $"{target}/*"));
        }
        map["sigpro"] = ListOf([$"{declarations}/index.d.ts"]);
        map["sigpro/*"] = ListOf([$"{declarations}/*.d.ts"]);
        return new()
        {
            ["paths"] = map,
            ["noEmit"] = true,
            // These only shape the output, of which there is none. They would make tsc write a file, or refuse to run.
            ["composite"] = false,
            ["incremental"] = false,
            ["tsBuildInfoFile"] = null,
            ["emitDeclarationOnly"] = false,
            ["declarationMap"] = false,
            ["declarationDir"] = null,
            ["rootDir"] = FilePath.FromSystem(Path.GetPathRoot(project.Root)!),
        };
    }

    private static JsonArray ListOf(IEnumerable<string> texts) =>
        new([.. texts.Select(text => JsonValue.Create(text))]);
}
