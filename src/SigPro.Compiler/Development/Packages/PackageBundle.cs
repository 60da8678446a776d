using SigPro.Compiler.Bundling;
using SigPro.Compiler.Bundling.Output;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Development.Packages;

/// <summary>
/// A file as it was when it was bundled. Hashing thousands of files would take as long as bundling them.
/// </summary>
internal readonly record struct InputStamp(string Path, long Length, long Ticks)
{
    public static InputStamp Of(string path) =>
        new FileInfo(path) is { Exists: true } file
            ? new(path, file.Length, file.LastWriteTimeUtc.Ticks)
            : new(path, -1, 0);
}

/// <summary>Packages, bundled together so that what they share exists once.</summary>
/// <param name="Key">Stands for the tool and the settings that it was made with.</param>
/// <param name="Entries">The modules that the app imports.</param>
/// <param name="Files">By URL.</param>
/// <param name="Imports">The static imports among them, by URL.</param>
/// <param name="Externals">
/// What the packages import and the dev server serves itself: the runtime and style sheets.
/// </param>
/// <param name="Inputs">The files that it was made from.</param>
internal sealed record PackageBundle(
    string Key,
    HashSet<ModuleId> Entries,
    Dictionary<string, Body> Files,
    List<(string From, string To)> Imports,
    List<ModuleId> Externals,
    List<InputStamp> Inputs
)
{
    /// <summary>An entry with an error is served as a stand-in that shows it.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error);

    public bool IsFresh(string key) =>
        key == Key && !HasErrors && Inputs.TrueForAll(input => InputStamp.Of(input.Path) == input);

    public void AddFiles(BuildOutput output, string folder)
    {
        string UrlOf(string name) => folder + FilePath.Name(name);
        foreach (var file in output.Files.Where(file => file.Kind != OutputKind.Index))
            Files[UrlOf(file.Name)] = Body.Of(file.Bytes);
        var records = output.Manifest.Records;
        Imports.AddRange(
            records.Values.SelectMany(
                record => record.Imports,
                (record, key) => (UrlOf(record.File), UrlOf(records[key].File))
            )
        );
    }

    public List<string> WithImports(string url)
    {
        List<string> found = [url];
        for (var i = 0; i < found.Count; i++)
            found.AddRange([
                .. Imports.Where(import => import.From == found[i]).Select(import => import.To).Except(found),
            ]);
        return found;
    }
}
