using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.FileSystemGlobbing;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Projects.Resolution;

/// <summary>A folder with a package.json.</summary>
internal sealed class Package(string directory, JsonItem? json, IReadOnlyList<Diagnostic> faults)
{
    private Matcher? filesWithEffects;

    public string Directory { get; } = directory;

    public string? Name { get; } = json?["name"]?.String;

    public bool IsModuleType { get; } = json?["type"]?.String == "module";

    public JsonItem? Exports { get; } = json?["exports"] is { Kind: not JsonValueKind.Null } exports ? exports : null;

    /// <summary>The entries of a <c>browser</c> field that is a map.</summary>
    public IReadOnlyList<JsonItem> BrowserMap { get; } =
        json?["browser"] is { Kind: JsonValueKind.Object } map ? map.Items : [];

    /// <summary>Why the package.json could not be read.</summary>
    public IReadOnlyList<Diagnostic> Faults { get; } = faults;

    public JsonItem? this[string field] => json?[field];

    /// <summary>False when the package promises that the file may be left out if none of its exports is used.</summary>
    public bool HasSideEffects(string path)
    {
        if (this["sideEffects"] is not { } field)
            return true;
        if (field.Kind != JsonValueKind.Array)
            return field.Boolean ?? true;
        return Globs.Matches(filesWithEffects ??= MatcherOf(field), FilePath.Relative(Directory, path));
    }

    private static Matcher MatcherOf(JsonItem field)
    {
        var matcher = new Matcher(StringComparison.Ordinal);
        foreach (var pattern in field.Items.Select(item => item.String).OfType<string>().SelectMany(Globs.ExpandBraces))
        {
            matcher.AddInclude(
                pattern.Contains('/', StringComparison.Ordinal) ? FilePath.Normalize(pattern) : $"**/{pattern}"
            );
        }
        return matcher;
    }
}

/// <summary>Reads each package.json once.</summary>
internal sealed class Packages(FileTree files)
{
    private readonly ConcurrentDictionary<string, Package?> byDirectory = [];
    private readonly ConcurrentDictionary<string, Package[]> chains = [];

    public Package? At(string directory) =>
        byDirectory.GetOrAdd(directory, static (directory, self) => self.Read(directory), this);

    /// <summary>
    /// The nearest package around a file that passes the test. The search ends at a node_modules folder.
    /// </summary>
    public Package? Around(string path, Predicate<Package>? test = null)
    {
        var directory = FilePath.DirectorySpan(path);
        if (!chains.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(directory, out var chain))
            chain = ChainOf(directory.ToString());
        return Array.Find(chain, test ?? (_ => true));
    }

    /// <summary>
    /// The package that a file was published in, past any package.json that only sets a folder's <c>type</c>.
    /// </summary>
    public Package? Owning(string path) =>
        Around(path, package =>
            package.Name is not null || package["sideEffects"] is not null || package.BrowserMap.Count > 0
        );

    // The packages at and above a folder, nearest first.
    private Package[] ChainOf(string? directory)
    {
        if (directory is null || directory.EndsWith("/node_modules", StringComparison.Ordinal))
            return [];
        if (chains.TryGetValue(directory, out var chain))
            return chain;
        var above = ChainOf(FilePath.Parent(directory));
        chain = At(directory) is { } package ? [package, .. above] : above;
        chains[directory] = chain;
        return chain;
    }

    private Package? Read(string directory)
    {
        var path = FilePath.Child(directory, "package.json");
        if (files.Kind(path) != FileKind.File)
            return null;
        var bag = new DiagnosticBag();
        return new(directory, JsonFile.Read(files, path, bag), bag.ToList());
    }
}
