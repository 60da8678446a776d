using System.Collections.Concurrent;
using System.Text.Json;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Projects.Resolution;

/// <summary>A folder with a package.json.</summary>
internal sealed class Package(string directory, JsonItem? json, IReadOnlyList<Diagnostic> faults)
{
    private Glob[]? filesWithEffects;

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

        // To keep a file is always safe, so a pattern that we cannot read stands for all of them.
        filesWithEffects ??= [.. field.Items.Select(item => item.String).OfType<string>().Select(GlobOf)];
        return Array.Exists(filesWithEffects, glob => glob.Matches(path));
    }

    /// <summary>Whether the package says that it works without the other one.</summary>
    public bool MayLack(string other) =>
        this["peerDependenciesMeta"]?[other]?["optional"]?.Boolean == true
        || this["optionalDependencies"]?[other] is not null;

    private Glob GlobOf(string pattern)
    {
        if (pattern.StartsWith('!') || GlobSyntax.HasGroup(pattern))
            return new(Directory, "**");
        return new(Directory, pattern.Contains('/', StringComparison.Ordinal) ? pattern : $"**/{pattern}");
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

    /// <summary>
    /// Whether a file is a package's and not the app's own. A linked package, as in a workspace, has no node_modules in
    /// its real path, and is known by a package.json that is not around the root.
    /// </summary>
    public bool IsDependency(string path, string root) =>
        ModuleId.IsPackagePath(path)
        || (
            !EmbeddedRuntime.Contains(path)
            && Around(path, package => package.Name is not null && !FilePath.IsInside(package.Directory, root))
                is not null
        );

    /// <summary>Warns of each package.json that has a say about the file and cannot be read.</summary>
    public void ReportFaults(string path, DiagnosticBag bag)
    {
        if (
            Around(path, package => package.Faults.Count > 0 || package.Name is not null)
            is not { Faults: [var fault, ..] }
        )
            return;
        bag.Add(fault with { Severity = Severity.Warning, Hint = "None of its fields is used until it is mended." });
    }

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
