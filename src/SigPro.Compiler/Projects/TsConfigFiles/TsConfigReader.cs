using System.Text.Json;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.JavaScript.TypeScript;

namespace SigPro.Compiler.Projects.TsConfigFiles;

/// <summary>
/// Reads a config with all that it extends and references. Settings that only matter to the type checker are ignored.
/// </summary>
internal sealed class TsConfigReader(FileTree files, DiagnosticBag bag)
{
    private const string ConfigDirectory = "${configDir}";

    private static readonly string[] InheritedLists = ["files", "include", "exclude"];
    private static readonly string[] TargetsWithoutFields =
    [
        "es3",
        "es5",
        "es6",
        "es2015",
        "es2016",
        "es2017",
        "es2018",
        "es2019",
        "es2020",
        "es2021",
    ];

    private readonly TsConfigLocator locator = new(files, bag);
    private readonly Dictionary<string, Settings?> read = [];
    private readonly List<string> paths = [];

    /// <summary>The config's own project comes first.</summary>
    public List<TsProject> ReadWithReferences(string path)
    {
        List<string> configs = [path];
        var projects = new List<TsProject>();
        for (var i = 0; i < configs.Count; i++)
        {
            var directory = FilePath.Directory(configs[i]);
            var settings = Read(configs[i])!;
            projects.Add(new(ConfigOf(settings, directory), MembersOf(settings, directory)));
            foreach (var reference in settings.References)
            {
                if (Text(reference["path"]) is not { } name)
                    continue;
                var found = locator.At(FilePath.Combine(directory, Slashes(name)));
                if (found is null)
                    bag.Warning(
                        TypeScriptErrors.ConfigMissing,
                        reference["path"]!.Place,
                        $"The referenced project \"{name}\" does not exist."
                    );
                else if (!configs.Contains(found))
                    configs.Add(found);
            }
        }
        return projects;
    }

    /// <summary>Null for a file that is still being read, which only a circle leads to.</summary>
    private Settings? Read(string path)
    {
        if (read.TryGetValue(path, out var known))
            return known;
        read[path] = null;
        paths.Add(path);
        var root = OfKind(JsonFile.Read(files, path, bag), JsonValueKind.Object, "an object");
        var directory = FilePath.Directory(path);
        var values = new Dictionary<string, Setting>();

        var extends = root?["extends"];
        foreach (var parent in extends?.Kind == JsonValueKind.Array ? extends.Items : (IEnumerable<JsonItem?>)[extends])
        {
            foreach (var (key, inherited) in ReadExtended(parent, directory)?.Values ?? [])
                values[key] = inherited;
        }
        var options = OfKind(root?["compilerOptions"], JsonValueKind.Object, "an object")?.Items ?? [];
        foreach (var item in options.Concat(InheritedLists.Select(key => root?[key]).OfType<JsonItem>()))
            values[item.Key] = new(item, directory);
        read[path] = new(values, OfKind(root?["references"], JsonValueKind.Array, "a list")?.Items ?? []);
        return read[path];
    }

    private Settings? ReadExtended(JsonItem? item, string directory)
    {
        if (Text(item) is not { } name)
            return null;
        if (locator.Extended(directory, Slashes(name)) is not { } path)
        {
            bag.Error(
                TypeScriptErrors.ConfigMissing,
                item!.Place,
                $"The config \"{name}\" that this file extends does not exist.",
                name.StartsWith('.') ? null : "Install the package that holds it, or start the path with \"./\"."
            );
            return null;
        }
        var settings = Read(path);
        if (settings is null)
            bag.Error(
                TypeScriptErrors.ConfigCycle,
                item!.Place,
                $"\"{name}\" leads back to this file through \"extends\"."
            );
        return settings;
    }

    private TsConfig ConfigOf(Settings settings, string directory)
    {
        var hasNativeFields = !TargetsWithoutFields.Contains(
            Text(settings["target"]?.Item),
            StringComparer.OrdinalIgnoreCase
        );
        var options = new TypeScriptOptions(
            Flag(settings["verbatimModuleSyntax"]?.Item) ?? false,
            Flag(settings["useDefineForClassFields"]?.Item) ?? hasNativeFields,
            Text(settings["jsxImportSource"]?.Item) ?? TypeScriptOptions.Default.JsxImportSource
        );

        var baseUrl =
            settings["baseUrl"] is { } given && Text(given.Item) is { } folder
                ? Absolute(folder, given.Directory, directory)
                : null;
        var map = settings["paths"];
        var entries = OfKind(map?.Item, JsonValueKind.Object, "an object")?.Items ?? [];
        var mappings = entries.Select(entry => new PathMapping(
            entry.Key,
            Paths(new(entry, baseUrl ?? map!.Directory), directory) ?? []
        ));
        return new(options, paths, baseUrl, [.. mappings]);
    }

    private ProjectMembers MembersOf(Settings settings, string directory)
    {
        var listed = Paths(settings["files"], directory);
        var included = Paths(settings["include"], directory) ?? (listed is null ? [directory.TrimEnd('/')] : []);
        return new(listed ?? [], included, Paths(settings["exclude"], directory) ?? []);
    }

    private string[]? Paths(Setting? setting, string configDirectory) =>
        OfKind(setting?.Item, JsonValueKind.Array, "a list of paths")
            ?.Items.Select(Text)
            .OfType<string>()
            .Select(path => Absolute(path, setting!.Directory, configDirectory))
            .ToArray();

    private static string Absolute(string path, string directory, string configDirectory) =>
        path.StartsWith(ConfigDirectory, StringComparison.Ordinal)
            ? FilePath.Combine(configDirectory, "./" + Slashes(path[ConfigDirectory.Length..]))
            : FilePath.Combine(directory, Slashes(path));

    private static string Slashes(string path) => path.Replace('\\', '/');

    private string? Text(JsonItem? item) => OfKind(item, JsonValueKind.String, "a string")?.String;

    private bool? Flag(JsonItem? item) => item?.Boolean ?? OfKind(item, JsonValueKind.True, "true or false")?.Boolean;

    // A null takes back an inherited setting.
    private JsonItem? OfKind(JsonItem? item, JsonValueKind kind, string described)
    {
        if (item is null || item.Kind == JsonValueKind.Null)
            return null;
        if (item.Kind == kind)
            return item;
        bag.Error(
            TypeScriptErrors.ConfigValue,
            item.Place,
            $"{(item.Key == "" ? "This" : $"\"{item.Key}\"")} must be {described}."
        );
        return null;
    }

    /// <summary>A value, and the folder of the file that gave it, from which its paths count.</summary>
    private sealed record Setting(JsonItem Item, string Directory);

    private sealed record Settings(Dictionary<string, Setting> Values, IReadOnlyList<JsonItem> References)
    {
        public Setting? this[string key] => Values.GetValueOrDefault(key);
    }
}
