using System.Text;
using System.Text.Json;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Css;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Resolution;
using SigPro.Compiler.Sources.Assets;
using SigPro.Compiler.Sources.Scripts;

namespace SigPro.Compiler.Modules;

/// <summary>The JavaScript that stands for files that are none, and that joins CommonJS and ES modules.</summary>
internal static class GeneratedCode
{
    /// <summary>The symbol of <see cref="CommonJsImport"/> whose properties are the named exports.</summary>
    public const int ExportsSymbol = 0;

    // Marks the place of an asset's URL in a style sheet's text. CSS holds no NUL.
    private const char UrlMark = '\0';

    public static string Value(string code) => $"export default {code};\n";

    /// <summary>The one literal here becomes a URL record. Under a relative base, only the browser can finish the URL.</summary>
    public static string Url(string path, bool isRelative) =>
        Value(isRelative ? $"new URL({Self(path)}, import.meta.url).href" : Self(path));

    public static string Worker(string path, string type) =>
        Value(
            $"function (options) {{\n  return new {type}(new URL({Self(path)}, import.meta.url), {{ type: \"module\", ...options }});\n}}"
        );

    public static string DataUrl(string path, byte[] bytes) =>
        Value($"\"data:{MediaTypes.Of(path) ?? "application/octet-stream"};base64,{Convert.ToBase64String(bytes)}\"");

    /// <summary>An object's members are exports of their own, so that those not used are left out.</summary>
    public static string JsonModule(JsonItem json)
    {
        if (json.Kind != JsonValueKind.Object)
            return Value(JsonLiteral(json));
        return Members(json.Items.Select(item => (item.Key, JsonLiteral(item))));
    }

    public static string Imports(Project project, IEnumerable<ModuleId> ids) =>
        string.Concat(
            ids.Select(id => $"import {Json.Quote((id with { Path = project.SpecifierOf(id.Path) }).ToString())};\n")
        );

    public static string StyleModule(Project project, StyleSheet sheet) =>
        Imports(project, sheet.Composes.Select(path => new ModuleId(path)))
        + (
            sheet.ClassNames is { } names
                ? Members(names.Select(pair => (pair.Key, Json.Quote(pair.Value))))
                : "export {};\n"
        );

    public static string StyleText(Project project, StyleSheet sheet, bool asSheet, DiagnosticBag bag)
    {
        var assets = new List<string>();
        string Mark(string path)
        {
            assets.Add(path);
            return $"sigpro-asset-{assets.Count - 1}-";
        }

        var css = project.Styles.Render(
            [sheet],
            new()
            {
                AssetUrl = Mark,
                Minify = !project.IsDev,
                CandidateTexts = () => ScriptsBeside(project, sheet.Path),
            },
            bag
        );
        for (var i = 0; i < assets.Count; i++)
            css = css.Replace($"sigpro-asset-{i}-", $"{UrlMark}asset{i}{UrlMark}", StringComparison.Ordinal);
        var text = string.Join(
            " + ",
            css.Split(UrlMark).Select((part, index) => index % 2 == 0 ? Json.Quote(part) : part)
        );
        return string.Concat(
                assets.Select(
                    (path, index) =>
                        $"import asset{index} from {Json.Quote($"{project.SpecifierOf(path)}?{Queries.Url}")};\n"
                )
            )
            + (
                asSheet
                    ? $"const sheet = new CSSStyleSheet();\nsheet.replaceSync({text});\n{Value("sheet")}"
                    : Value(text)
            );
    }

    /// <summary>Code that Babel or TypeScript made from an ES module keeps its default export under <c>default</c>.</summary>
    public static string CommonJsImport(string path) =>
        $"const exports = require({Self(path)});\n"
        + Value("/* @__PURE__ */ (all => all?.__esModule && \"default\" in all ? all.default : all)(exports)");

    /// <summary>Its default export is what <c>require</c> returns for a file that is not CommonJS.</summary>
    public static string RequiredModule(string path, bool isScript) =>
        !isScript
            ? $"export {{ default }} from {Self(path)};\n"
            : $$"""
                import * as namespace from {{Self(path)}};
                const exports = Object.defineProperty({}, "__esModule", { value: true });
                for (const name in namespace)
                  if (name !== "__esModule") Object.defineProperty(exports, name, { enumerable: true, get: () => namespace[name] });
                export default exports;
                """;

    private static string Self(string path) => Json.Quote($"./{FilePath.ToUrl(FilePath.Name(path))}");

    // A sheet that is imported as text is not rendered with the graph, so its classes come from the scripts around it.
    private static IEnumerable<SourceText> ScriptsBeside(Project project, string path) =>
        project
            .Files.Walk(FilePath.Directory(path), folder =>
                FilePath.Name(folder) is not (['.', ..] or "node_modules") && !project.IsBuildOutput(folder)
            )
            .Where(ScriptReader.IsScript)
            .Select(file => project.Files.ReadText(file, new()))
            .OfType<SourceText>();

    private static string Members(IEnumerable<(string Key, string Code)> all)
    {
        var members = new OrderedDictionary<string, string>();
        foreach (var (key, code) in all)
            members[key] = code;
        var text = new StringBuilder();
        foreach (var (index, (key, code)) in members.Index())
        {
            text.AppendJoin("", "const member", index, " = ", code, ";\n");
            if (key != "default" && !key.Any(char.IsSurrogate))
                text.AppendJoin("", "export { member", index, " as ", Json.Quote(key), " };\n");
        }
        return text
            + Value($"{{ {string.Join(", ", members.Keys.Select((key, index) => $"{Key(key)}: member{index}"))} }}");
    }

    private static string JsonLiteral(JsonItem item) =>
        item.Kind switch
        {
            JsonValueKind.Object when item.RawText.Contains("__proto__", StringComparison.Ordinal) =>
                $"{{{string.Join(", ", item.Items.Select(member => $"{Key(member.Key)}: {JsonLiteral(member)}"))}}}",
            JsonValueKind.Array when item.RawText.Contains("__proto__", StringComparison.Ordinal) =>
                $"[{string.Join(", ", item.Items.Select(JsonLiteral))}]",
            _ => item.End == item.Start ? "{}" : item.RawText,
        };

    // In JSON, __proto__ is a key like any other. In a literal it sets the prototype, unless it is computed.
    private static string Key(string key) => key == "__proto__" ? $"[\"{key}\"]" : Json.Quote(key);
}
