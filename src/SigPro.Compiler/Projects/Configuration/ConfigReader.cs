using System.Text.Json;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript;
using SigPro.Compiler.JavaScript.Parsing;

namespace SigPro.Compiler.Projects.Configuration;

/// <summary>Reads sigpro.json, reporting every wrong key and value.</summary>
internal sealed class ConfigReader(FileTree files, string root, DiagnosticBag bag)
{
    public static readonly string[] Keys =
    [
        "$schema",
        "base",
        "outDir",
        "pagesDir",
        "publicDir",
        "entries",
        "alias",
        "define",
        "external",
        "minify",
        "sourcemap",
        "check",
        "port",
        "host",
        "allowedHosts",
        "backend",
        "launchProfile",
        "proxy",
    ];

    private static readonly string[] ProxyKeys = ["target", "changeOrigin", "rewrite", "secure"];

    public static ProjectConfig Read(FileTree files, string root, DiagnosticBag bag)
    {
        var path = FilePath.Child(root, ProjectConfig.FileName);
        if (files.Kind(path) != FileKind.File || JsonFile.Read(files, path, bag) is not { } json)
            return new();
        var reader = new ConfigReader(files, root, bag);
        return reader.Members(json).Aggregate(new ProjectConfig(), reader.Apply);
    }

    private ProjectConfig Apply(ProjectConfig config, JsonItem item) =>
        item.Key switch
        {
            "$schema" => config,
            "base" => config with { Base = Text(item) },
            "outDir" => config with { OutDir = Path(item) },
            "pagesDir" => config with { PagesDir = Path(item) },
            "publicDir"
                when FilePath.IsInside(
                    files.RealPath(FilePath.Combine(root, Path(item))).ToUpperInvariant(),
                    root.ToUpperInvariant()
                ) => Wrong(item, "a folder of its own, because all that is in it is published", config),
            "publicDir" => config with { PublicDir = Path(item) },
            "entries" => config with
            {
                Entries = [.. (item.Kind == JsonValueKind.Object ? item.Items : List(item)).Select(Path)],
            },
            "alias" => config with { Alias = [.. Members(item).Select(alias => (alias.Key, Path(alias)))] },
            "define" => config with { Define = [.. Members(item).Select(Definition)] },
            "external" => config with { External = [.. List(item).Select(Text)] },
            "minify" => config with { Minify = Flag(item) },
            "sourcemap" => config with { Sourcemap = Flag(item) },
            "check" => config with { Check = Flag(item) },
            "port" => config with
            {
                Port = ushort.TryParse(item.RawText, out var port)
                    ? port
                    : Wrong(item, "a whole number from 0 to 65535", 0),
            },
            "host" => config with { Host = Text(item) },
            "allowedHosts" => config with { AllowedHosts = [.. List(item).Select(Text)] },
            "launchProfile" => config with { LaunchProfile = Text(item) },
            "backend" when item.String?.EndsWith("proj", StringComparison.OrdinalIgnoreCase) ?? false => config with
            {
                BackendProject = Path(item),
            },
            "backend" => item.Boolean is { } start
                ? config with
                {
                    NoBackend = !start,
                }
                : config with
                {
                    Backend = Url(item),
                },
            "proxy" => config with { Proxy = [.. Members(item).Select(Rule).OfType<ProxyRule>()] },
            _ => Unknown(item, Keys, config),
        };

    private (string, string) Definition(JsonItem item)
    {
        if (!item.Key.Split('.').All(Identifiers.IsName))
        {
            bag.Error(
                ConfigErrors.BadValue,
                item.KeyPlace,
                $"\"{item.Key}\" cannot be defined: it is no name, or names joined by dots."
            );
        }
        var code = item.String ?? item.RawText;
        if (!ScriptParser.IsExpression(code))
        {
            bag.Error(
                ConfigErrors.BadValue,
                item.Place,
                $"The value of \"{item.Key}\" is put into the code as it is, and it is no JavaScript expression.",
                $"For a text, write {Json.Quote(Json.Quote(code))}."
            );
        }
        return (item.Key, code);
    }

    private ProxyRule? Rule(JsonItem item)
    {
        if (!item.Key.StartsWith('/'))
            bag.Error(ConfigErrors.BadValue, item.KeyPlace, $"The proxy path \"{item.Key}\" must start with a slash.");
        if (item.Kind != JsonValueKind.Object)
            return Url(item) is { } url ? new(item.Key, url) : null;

        foreach (var member in item.Items.Where(member => !ProxyKeys.Contains(member.Key)))
            Unknown(member, ProxyKeys, 0);
        bool Option(string key, bool fallback) => item[key] is { } value ? Flag(value) : fallback;
        var target = item["target"] is { } given
            ? Url(given)
            : Wrong<Uri?>(item, "a URL, or an object with a \"target\"", null);
        var rewrite = item["rewrite"] is { } prefix ? Text(prefix) : null;
        return target is null
            ? null
            : new(item.Key, target, rewrite, Option("changeOrigin", false), Option("secure", true));
    }

    private IReadOnlyList<JsonItem> Members(JsonItem item) =>
        item.Kind == JsonValueKind.Object ? item.Items : Wrong<JsonItem[]>(item, "an object", []);

    private IReadOnlyList<JsonItem> List(JsonItem item) =>
        item.Kind == JsonValueKind.Array ? item.Items : Wrong<JsonItem[]>(item, "a list", []);

    private string Text(JsonItem item) =>
        item.String is { } text && !text.Any(char.IsControl)
            ? text
            : Wrong(
                item,
                item.String is null ? "a string" : "free of control characters; write paths with forward slashes",
                ""
            );

    private string Path(JsonItem item) => Text(item).Replace('\\', '/');

    private bool Flag(JsonItem item) => item.Boolean ?? Wrong(item, "true or false", false);

    private Uri? Url(JsonItem item) =>
        Uri.TryCreate(item.String, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? url
            : Wrong<Uri?>(item, "an http or https URL, such as \"http://localhost:5000\"", null);

    private T Wrong<T>(JsonItem item, string expected, T fallback)
    {
        bag.Error(
            ConfigErrors.BadValue,
            item.Place,
            $"{(item.Key == "" ? "This value" : $"\"{item.Key}\"")} must be {expected}."
        );
        return fallback;
    }

    private T Unknown<T>(JsonItem item, string[] known, T fallback)
    {
        bag.Error(
            ConfigErrors.UnknownKey,
            item.KeyPlace,
            $"\"{item.Key}\" is no setting.",
            Spelling.Suggest(item.Key, known) ?? $"The settings here are: {string.Join(", ", known)}."
        );
        return fallback;
    }
}
