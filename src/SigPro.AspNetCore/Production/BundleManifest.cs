using System.Text.Json;
using System.Text.Json.Serialization;

namespace SigPro.AspNetCore.Production;

/// <summary>
/// One record of sigpro.manifest.json. <paramref name="Base"/> is there when sigpro.json fixes the bundle's address.
/// </summary>
internal sealed record ManifestChunk(string File, string[]? Css, string[]? Imports, string? Base, string? Route);

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(Dictionary<string, ManifestChunk>))]
internal sealed partial class ManifestJson : JsonSerializerContext;

internal sealed class BundleManifest(string? json)
{
    private readonly Dictionary<string, ManifestChunk> chunks = json is null
        ? []
        : JsonSerializer.Deserialize(json, ManifestJson.Default.DictionaryStringManifestChunk)!;

    public IEnumerable<string> Routes => chunks.Values.Select(chunk => chunk.Route).OfType<string>();

    /// <summary>
    /// Null when the file is not in the bundle. <paramref name="folder"/> is the bundle's URL, with its last slash.
    /// </summary>
    public EntryUrls? Resolve(string sourcePath, string folder)
    {
        if (!chunks.TryGetValue(sourcePath, out var entry))
            return null;
        string Url(string file) =>
            (entry.Base ?? folder) + string.Join('/', file.Split('/').Select(Uri.EscapeDataString));

        var ordered = InOrderOfRunning(entry);
        var styles = ordered.SelectMany(chunk => chunk.Css ?? []);
        return entry.File.EndsWith(".css", StringComparison.Ordinal)
            ? new([], [.. styles.Append(entry.File).Select(Url)], [])
            : new(
                [Url(entry.File)],
                [.. styles.Select(Url)],
                [.. ordered.SkipLast(1).Select(chunk => Url(chunk.File))]
            );
    }

    // Imports before their importers, which is also the order of their style sheets.
    private List<ManifestChunk> InOrderOfRunning(ManifestChunk entry)
    {
        var ordered = new List<ManifestChunk>();
        var seen = new HashSet<string>();
        Visit(entry);
        return ordered;

        void Visit(ManifestChunk chunk)
        {
            if (!seen.Add(chunk.File))
                return;
            foreach (var key in chunk.Imports ?? [])
                Visit(chunks[key]);
            ordered.Add(chunk);
        }
    }
}
